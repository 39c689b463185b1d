import { MdpError, type ParameterValues, type Problem, parameterError, toNumber } from "@mdpkit/core";
import { Demand } from "../demand/demand.js";
import { parseDemand } from "../demand/parse.js";
import { readSales, type Sales } from "../demand/sales.js";
import type { inventoryParameters } from "./parameters.js";

type Given = ParameterValues<typeof inventoryParameters>;

/** The parameters, checked against each other and the problem, with demand read. */
export interface Shop extends Given {
  readonly sales: Sales;
  readonly shortageCost: number;
  /** Over all seasons. */
  readonly meanDemand: number;
  /** 1 where nothing is discounted. */
  readonly discount: number;
  /** Infinity where there is none. */
  readonly horizon: number;
  /** For an order in each season: the demand before it arrives, and that through the period of its arrival. */
  readonly exposure: readonly { readonly before: Demand; readonly through: Demand }[];
}

const USUAL_SHORTAGE_COST = 9;

export function describeShop(given: Given, problem: Problem): Shop {
  const sales = readDemand(given);
  const shortageIsPriced = given.fillRate !== undefined || (given.price > 0 && !given.backlog);
  const discount = toNumber(problem.discount ?? 1);
  const shop = {
    ...given,
    sales,
    shortageCost: given.shortageCost ?? (shortageIsPriced ? 0 : USUAL_SHORTAGE_COST),
    meanDemand: sales.seasons.reduce((sum, { mean }) => sum + mean, 0) / sales.seasons.length,
    // A discount out of range is left for the solve to refuse.
    discount: discount >= 0 && discount <= 1 ? discount : 1,
    horizon: Number(problem.horizon) >= 1 ? Number(problem.horizon) : Infinity,
    exposure: sales.seasons.map((_, season) => exposure(sales.seasons, season, given.leadTime)),
  };
  checkShop(shop, problem);
  return shop;
}

function readDemand({ demand, demandColumn, seasonColumn }: Given): Sales {
  if (typeof demand !== "string") return readSales(demand, demandColumn, seasonColumn);
  if (demandColumn === undefined && seasonColumn === undefined) return { seasons: parseDemand(demand), warnings: [] };
  const parameter = demandColumn === undefined ? "seasonColumn" : "demandColumn";
  throw parameterError(parameter, "applies only where demand is a table of past sales. Leave it out");
}

function exposure(seasons: readonly Demand[], first: number, leadTime: number): Shop["exposure"][number] {
  let [before, through] = [new Demand(0, [1]), seasons[first]];
  for (let wait = 1; wait <= leadTime; wait++) {
    [before, through] = [through, through.plus(seasons[(first + wait) % seasons.length])];
  }
  return { before, through };
}

function checkShop(shop: Shop, problem: Problem): void {
  const { backlog, maxBacklog, capacity = Infinity, startStock, fillRate } = shop;
  if (maxBacklog !== undefined && (!backlog || shop.leadTime > 0)) {
    throw parameterError("maxBacklog", "applies only with a backlog and no lead time. Leave it out");
  }
  const least = backlog ? -(maxBacklog ?? Infinity) : 0;
  if (startStock < least || startStock > capacity) {
    const range = startStock < least ? `at least ${least}` : `at most the capacity, ${capacity}`;
    throw parameterError("startStock", `is ${startStock}. It must be ${range}`);
  }
  if (backlog && maxBacklog === undefined && shop.shortageCost === 0 && fillRate === undefined) {
    throw parameterError("shortageCost", "is 0, so a backlog could grow for ever. Give a cost above 0, or a fill rate");
  }
  if (shop.salvageValue > 0 && shop.horizon === Infinity) {
    throw parameterError("salvageValue", "applies only at the end of a horizon. Give a horizon, or leave it out");
  }
  if (fillRate !== undefined && (problem.criterion !== "average" || problem.policy !== undefined)) {
    const advice = "Use the average criterion with no policy to evaluate, or price shortages with a shortage cost.";
    throw new MdpError("invalid-problem", `A fill rate is a long-run target for the best policy. ${advice}`);
  }
}
