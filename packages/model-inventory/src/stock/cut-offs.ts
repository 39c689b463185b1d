import { isMdpError, MdpError, type ModelContext, nameOf, type Problem } from "@mdpkit/core";
import { type Dynamics, floorIsCutOff, type InventoryState, type StockRange, singleLevel } from "./dynamics.js";
import { firstRange } from "./estimates.js";
import { highestLevel } from "./highest-level.js";
import { pipeline } from "./pipeline.js";
import { type Found, type InventorySolution, searchOrders } from "./search-orders.js";
import type { Shop } from "./shop.js";
import { ruleAt } from "./visits.js";

export interface Solved extends Found {
  readonly dynamics: Dynamics;

  readonly warnings: readonly string[];
}

const MOST_WIDENINGS = 8;

/** Solves on a range of stock, and widens it until neither end can move the answer. */
export async function solveShop(shop: Shop, posed: Problem, context: ModelContext): Promise<Solved> {
  const solveOn = async (range: StockRange): Promise<Solved> => {
    const mustOrderAtFloor = floorIsCutOff(shop) && shop.horizon === Infinity && !posed.policy;
    const dynamics =
      shop.backlog || shop.leadTime === 0 ? singleLevel(shop, range, mustOrderAtFloor) : pipeline(shop, range.top);
    try {
      return {
        ...(await searchOrders(shop, dynamics, withStartAndTarget(shop, posed), context)),
        dynamics,
        warnings: [],
      };
    } catch (error) {
      if (!isMdpError(error) || error.code !== "infeasible") throw error;
      // Only the shop's own limits may make a target unattainable, and never the cut-off.
      const ample = Math.min(ampleStock(shop), shop.capacity ?? Infinity);
      if (range.top >= ample) throw explainInfeasible(shop, error);
      return solveOn({ ...range, top: Math.min(2 * range.top + 1, ample) });
    }
  };
  if (posed.policy) return evaluate(shop, await solveOn(rangeOfPolicy(shop, posed)));

  let solved = await solveOn(including(shop, firstRange(shop), stocksNamed(posed.initial)));
  for (let round = 0; ; round++) {
    const { floor, top } = solved.dynamics;
    const needed = Math.min(levelNeeded(shop, solved), shop.capacity ?? Infinity);
    const [low, high] = [pressesOnFloor(shop, solved), needed > top || pressesOnTop(shop, solved)];
    if (!low && !high) return solved;
    const wider = {
      floor: low ? 2 * floor - Math.ceil(shop.meanDemand) : floor,
      top: high ? Math.min(Math.max(Math.ceil(1.5 * top), needed), shop.capacity ?? Infinity) : top,
    };
    const next = round < MOST_WIDENINGS ? await solveOn(wider).catch(unlessTooLarge) : undefined;
    if (!next) return { ...solved, warnings: [low ? floorWarning(floor) : topWarning(top)] };
    if (agree(solved.solution, next.solution)) return next;
    solved = next;
  }
}

function withStartAndTarget(shop: Shop, problem: Problem): Problem {
  const { fillRate, meanDemand, leadTime } = shop;
  const parts = {
    ...(shop.sales.seasons.length > 1 && { season: 1 }),
    ...(!shop.backlog && leadTime > 1 && { onOrder: new Array<number>(leadTime - 1).fill(0) }),
  };
  const start: InventoryState = Object.keys(parts).length > 0 ? { ...parts, stock: shop.startStock } : shop.startStock;
  const target = fillRate === undefined ? [] : [{ cost: "unmet", max: (1 - fillRate) * meanDemand }];
  const constraints = [...target, ...(problem.constraints ?? [])];
  return {
    ...problem,
    initial: problem.initial ?? { [nameOf(start)]: 1 },
    ...(constraints.length > 0 && { constraints }),
  };
}

/** The stock that meets every demand. */
function ampleStock({ exposure }: Shop): number {
  return exposure.reduce((most, { through }) => Math.max(most, through.most), 0);
}

function explainInfeasible({ fillRate, capacity }: Shop, error: MdpError): MdpError {
  if (fillRate === undefined || capacity === undefined) return error;
  const message = `No policy reaches a fill rate of ${fillRate} with a capacity of ${capacity}. Raise the capacity, or lower the fill rate.`;
  return new MdpError("infeasible", message, { parameter: "fillRate", cause: error });
}

function unlessTooLarge(error: unknown): undefined {
  if (!isMdpError(error) || error.code !== "too-large") throw error;
}

function agree(narrow: InventorySolution, wide: InventorySolution): boolean {
  const [before, after] = [narrow.objective as number, wide.objective as number];
  return Math.abs(after - before) <= narrow.errorBound + wide.errorBound + 1e-11 * Math.abs(after);
}

/** Whether, at some epoch, some state's order passes the test. */
function someOrder({ dynamics, solution }: Solved, test: (position: number, order: number) => boolean): boolean {
  for (let epoch = 1; epoch <= (solution.problem.horizon ?? 1); epoch++) {
    const { choices } = ruleAt(solution, epoch);
    const passes = (choice: number, state: number): boolean =>
      test(dynamics.position(state), solution.model.action(state, choice) as number);
    if (choices.some(passes)) return true;
  }
  return false;
}

/** A limit on unmet demand acts as a charge on it, and only a solve tells how large. */
function levelNeeded(shop: Shop, { solution: { constraints = [] } }: Solved): number {
  const penalty = constraints.reduce((sum, { shadowPrice = 0 }) => sum + Math.abs(shadowPrice), 0);
  return penalty > 0 ? highestLevel(shop, penalty) : 0;
}

function pressesOnTop(shop: Shop, solved: Solved): boolean {
  const { top } = solved.dynamics;
  return top !== shop.capacity && someOrder(solved, (position, order) => order > 0 && position + order >= top);
}

/** The floor is harmless where stock just above it orders of its own accord, and backlog past it is priced rightly. */
function pressesOnFloor(shop: Shop, solved: Solved): boolean {
  if (!floorIsCutOff(shop)) return false;
  return (shop.horizon < Infinity && shop.unitCost !== shop.salvageValue) || waitsAtFloor(solved, 1);
}

function waitsAtFloor(solved: Solved, margin: number): boolean {
  return someOrder(solved, (position, order) => order === 0 && position <= solved.dynamics.floor + margin);
}

function evaluate(shop: Shop, solved: Solved): Solved {
  const { floor } = solved.dynamics;
  const lastPeriod = shop.horizon < Infinity && shop.unitCost !== shop.salvageValue;
  if (!floorIsCutOff(shop) || !(lastPeriod || waitsAtFloor(solved, 0))) return solved;
  const warning = `The policy's table ends at a stock of ${floor}, which may move the answer if stock can fall below that. List lower stocks too.`;
  return { ...solved, warnings: [warning] };
}

/** A policy to evaluate sets the range itself: from the lowest stock that it lists to the highest that it reaches. */
function rangeOfPolicy(shop: Shop, { policy, initial }: Problem): StockRange {
  const reached = [policy].flat().flatMap((rule) =>
    Object.entries(rule ?? {}).flatMap(([name, given]) => {
      const orders = typeof given === "object" ? Object.keys(given ?? {}) : [given];
      return [0, ...orders].map((order) => positionNamed(name) + Number(order));
    }),
  );
  const start = { floor: floorIsCutOff(shop) ? shop.startStock : 0 - (shop.maxBacklog ?? 0), top: shop.startStock };
  return including(shop, start, [...reached, ...stocksNamed(initial)]);
}

function including(shop: Shop, range: StockRange, stocks: readonly number[]): StockRange {
  let { floor, top } = range;
  for (const stock of stocks.filter(Number.isInteger)) {
    if (floorIsCutOff(shop)) floor = Math.min(floor, stock);
    top = Math.max(top, Math.min(stock, shop.capacity ?? Infinity));
  }
  return { floor, top };
}

function stocksNamed(initial: Problem["initial"]): number[] {
  return Object.keys(initial ?? {}).map(positionNamed);
}

/** NaN for a name that is no state's, which the solve then refuses. */
function positionNamed(name: string): number {
  try {
    const state: InventoryState = JSON.parse(name);
    return typeof state === "number" ? state : (state.onOrder ?? []).reduce((sum, order) => sum + order, state.stock);
  } catch {
    return Number.NaN;
  }
}

function floorWarning(floor: number): string {
  return `The backlog is cut off at ${-floor} units, and that may move the answer. Raise the shortage cost, or set max-backlog.`;
}

function topWarning(top: number): string {
  return `Stock is cut off at ${top} units, and that may move the answer. Set a capacity.`;
}
