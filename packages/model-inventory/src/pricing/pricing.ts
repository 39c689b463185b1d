import {
  type BuiltModel,
  type Chart,
  defineModel,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  parameterError,
  poseProblem,
  type Report,
  requireAtMost,
  type Solution,
} from "@mdpkit/core";
import type { Demand } from "../demand/demand.js";
import { parseDemand } from "../demand/parse.js";
import { criteria, worth } from "../worth.js";

const parameters = {
  prices: { type: "numbers", min: 0, default: [1, 2, 3, 4], unit: "money a unit", help: "The prices to choose from." },
  slowProbabilities: {
    type: "numbers",
    min: 0,
    max: 1,
    default: [0.3, 0.5, 0.7, 0.9],
    unit: "probability",
    help: "For each price: the chance of a slow period, after one with no sales. The defaults are ours.",
  },
  momentum: {
    type: "number",
    min: -1,
    max: 1,
    default: 0.1,
    unit: "share a unit",
    help: "How much of that chance each unit sold last period takes away. Below 0, sales sate the market.",
  },
  slowSales: {
    type: "text",
    default: "1/3,1/3,1/3",
    unit: "units a period",
    help: "Sales in a slow period: poisson:MEAN, negative-binomial:MEAN,VARIANCE, or the probabilities of 0, 1, 2… units.",
  },
  briskSales: {
    type: "text",
    default: "0,0,0,1/3,1/3,1/3",
    unit: "units a period",
    help: "Sales in any other period.",
  },
  unitCost: { type: "number", min: 0, default: 0, unit: "money a unit", help: "The cost of each unit sold." },
  lastSales: { type: "integer", min: 0, default: 0, unit: "units", help: "Sales in the period just ended." },
} as const satisfies ParameterDeclarations;

export interface PricingDetails {
  /** The first period's price, after sales of 0, 1, 2… units. */
  readonly prices: readonly number[];
  /** How that price moves as the last period's sales rise. */
  readonly trend: "constant" | "rising" | "falling" | "none";
}

const USUAL = { criterion: "finite-horizon", horizon: 4 } as const;
const MOST_SPELLED_OUT = 6;

/** The price to set, given the last period's sales (4.7.4). */
export function pricing(): ModelPlugin<typeof parameters, PricingDetails> {
  return {
    kind: "model",
    name: "pricing",
    description: "What should I charge, given the last period's sales?",
    parameters,
    usualProblem: USUAL,
    criteria,
    build,
    run: async (given, context) => {
      const { model, problem } = build(given, context);
      return report(await context.solve(model, problem));
    },
  };
}

export const solvePricing: ModelFunction<typeof parameters, PricingDetails> = /* @__PURE__ */ modelFunction(pricing);

function build(given: ParameterValues<typeof parameters>, context: ModelContext): BuiltModel {
  const { prices, slowProbabilities, momentum, unitCost, lastSales } = given;
  if (new Set(prices).size < prices.length) throw parameterError("prices", "lists a price twice. List each once");
  if (slowProbabilities.length !== prices.length) {
    throw parameterError(
      "slowProbabilities",
      `has ${slowProbabilities.length} figures. Give one for each of the ${prices.length} prices`,
    );
  }
  const [slow, brisk] = [oneLaw(given.slowSales, "slowSales"), oneLaw(given.briskSales, "briskSales")];
  const count = Math.max(slow.most, brisk.most, lastSales) + 1;
  const size = count * prices.length * (slow.probabilities.length + brisk.probabilities.length);
  requireAtMost(size, 10_000_000, "transitions", "Count sales in larger units, or try fewer prices.");
  const sell = ({ least, probabilities }: Demand, chance: number, price: number) =>
    Array.from(probabilities, (probability, i) => ({
      probability: chance * probability,
      next: least + i,
      reward: (price - unitCost) * (least + i),
    }));
  const model = defineModel({
    states: Array.from({ length: count }, (_, sales) => sales),
    actions: () => prices,
    outcomes: (sales, price) => {
      const chance = Math.min(1, Math.max(0, slowProbabilities[prices.indexOf(price)] * (1 - momentum * sales)));
      return [...sell(slow, chance, price), ...sell(brisk, 1 - chance, price)];
    },
  });
  return { model, problem: poseProblem(pricing(), { ...USUAL, initial: { [lastSales]: 1 } }, context.problem) };
}

function oneLaw(text: string, parameter: string): Demand {
  const laws = parseDemand(text, parameter);
  if (laws.length > 1) throw parameterError(parameter, "has several laws. Give one");
  return laws[0];
}

function report(solution: Solution): Report<PricingDetails> {
  const { model, problem, objective, errorBound, converged, warnings } = solution;
  const pricesAt = (epoch: number): number[] =>
    Array.from({ length: model.stateCount }, (_, sales) => solution.action(sales, epoch) as number);
  const prices = pricesAt(1);
  const changes = [...prices.keys()].filter((sales) => sales > 0 && prices[sales] !== prices[sales - 1]);
  const rises = changes.filter((sales) => prices[sales] > prices[sales - 1]).length;
  const trend =
    changes.length === 0 ? "constant" : rises === changes.length ? "rising" : rises === 0 ? "falling" : "none";
  const needsTable = solution.rule.weights !== undefined || changes.length > MOST_SPELLED_OUT;
  const steps = changes.map((sales) => `, ${prices[sales]} after sales of ${sales} or more`).join("");
  const rule = needsTable
    ? "The price has no short rule: see the table"
    : `Charge ${prices[0]}${steps ? ` after no sales${steps}` : ", whatever the last period sold"}`;
  const epochs = Array.from({ length: problem.horizon ?? 1 }, (_, i) => i + 1);
  const change = epochs.find((epoch) => pricesAt(epoch).join() !== prices.join());
  const chart = (): Chart => ({
    ...{
      type: "step",
      title: "What to charge",
      xLabel: "The last period's sales",
      yLabel: "Price",
      groupLabel: "Period",
    },
    points: [...new Set([1, epochs.length])].flatMap((group) => pricesAt(group).map((y, x) => ({ x, y, group }))),
  });
  return {
    summary: `${rule}${change ? `; the rule changes in period ${change}` : ""}. ${worth(solution)}.`,
    details: { prices, trend },
    ...{ objective, errorBound, converged, solution, needsTable, warnings },
    charts: () => [chart()],
  };
}
