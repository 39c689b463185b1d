import {
  type BuiltModel,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterValues,
  poseProblem,
  type Report,
} from "@mdpkit/core";
import { criteria } from "../worth.js";
import { buildModel, everyOrder } from "./build-model.js";
import { inventoryCharts } from "./charts.js";
import { type Solved, solveShop } from "./cut-offs.js";
import { inventoryParameters } from "./parameters.js";
import { isPlain, type OrderRule, readRules } from "./read-rules.js";
import { describeShop, type Shop } from "./shop.js";
import { fillRateOf, type SimpleOrderRule, simplify } from "./simple-rule.js";
import { describeSimpleRule, summarise } from "./summary.js";

/** The rule is that of the first period. It has `levels` only where there is no one level. */
export interface InventoryDetails extends Omit<OrderRule, "season" | "levels">, Partial<Pick<OrderRule, "levels">> {
  readonly meanDemand: number;
  /** The share of demand met from stock, where there is a target for it. */
  readonly fillRate?: number;
  /** Where the best policy is not a plain rule. */
  readonly simpleRule?: SimpleOrderRule;
  /** The column that was read, where demand is a table. */
  readonly demandColumn?: string;
  /** For each period of a finite horizon. */
  readonly periods?: readonly OrderRule[];
  /** For each season, where there are several and no horizon. */
  readonly seasons?: readonly OrderRule[];
}

type Parameters = typeof inventoryParameters;

const USUAL = { criterion: "average" } as const;
/** Past this many transitions, a model to export or simulate keeps only the orders that the search tried. */
const MOST_BUILT = 20_000_000;

/** When to order a product, and how much (3.2, 3.5.2, 1.2). */
export function inventory(): ModelPlugin<Parameters, InventoryDetails> {
  return {
    kind: "model",
    name: "inventory",
    description: "When should I reorder a product, and how much?",
    parameters: inventoryParameters,
    usualProblem: USUAL,
    criteria,
    build: async (parameters, context) => built(...(await solveFor(parameters, context))),
    run: async (parameters, context) => report(...(await solveFor(parameters, context)), context),
  };
}

export const solveInventory: ModelFunction<Parameters, InventoryDetails> = /* @__PURE__ */ modelFunction(inventory);

async function solveFor(parameters: ParameterValues<Parameters>, context: ModelContext): Promise<[Shop, Solved]> {
  const problem = poseProblem(inventory(), USUAL, context.problem);
  const shop = describeShop(parameters, problem);
  return [shop, await solveShop(shop, problem, context)];
}

/** Only a solve shows that the range of stock is wide enough. */
function built(shop: Shop, { dynamics, solution, warnings }: Solved): BuiltModel {
  const whole = dynamics.fullSize <= MOST_BUILT;
  const model = whole ? buildModel(shop, dynamics, everyOrder(dynamics)) : solution.model;
  const cut = whole ? [] : ["The model is too large to list every order, so it has the best ones and a few others."];
  return { model: { ...model, warnings: [...shop.sales.warnings, ...warnings, ...cut] }, problem: solution.problem };
}

async function report(shop: Shop, solved: Solved, context: ModelContext): Promise<Report<InventoryDetails>> {
  const { solution, errorBound } = solved;
  const { meanDemand, sales } = shop;
  const rules = readRules(shop, solved);
  const [{ reorderPoint, orderUpTo, levels, exceptions }] = rules;
  const unmet = shop.fillRate === undefined ? undefined : solution.constraints?.[0].level;
  const fillRate = unmet === undefined ? undefined : fillRateOf(shop, unmet);
  const simpleRule = await simplify(shop, solved, rules, context);
  const needsTable = !rules.every(isPlain);
  return {
    summary:
      summarise(shop, rules, solution, fillRate) +
      (simpleRule ? ` ${describeSimpleRule(shop, simpleRule, solution)}` : ""),
    details: {
      reorderPoint,
      orderUpTo,
      ...(levels && orderUpTo === null && { levels }),
      ...(exceptions && { exceptions }),
      meanDemand: Number(meanDemand.toPrecision(8)),
      ...(fillRate !== undefined && { fillRate }),
      ...(simpleRule && { simpleRule }),
      ...(sales.column !== undefined && { demandColumn: sales.column }),
      ...(shop.horizon < Infinity ? { periods: rules } : rules.length > 1 && { seasons: rules }),
    },
    objective: solution.objective,
    errorBound,
    converged: errorBound <= solution.epsilon,
    solution,
    needsTable,
    warnings: [...sales.warnings, ...solved.warnings, ...solution.warnings],
    charts: () => inventoryCharts(shop, solved, rules),
  };
}
