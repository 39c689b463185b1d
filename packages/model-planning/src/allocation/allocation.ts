import {
  formatFigure,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  parameterError,
} from "@mdpkit/core";
import { type Split, splitPlugin } from "./split.js";

const PAYOFFS = { "quadratic-cost": (amount: number): number => amount ** 2, "square-root": Math.sqrt, log: Math.log };

const parameters = {
  total: { type: "number", above: 0, max: 1e15, default: 12, unit: "units", help: "How much there is to share out." },
  uses: {
    type: "integer",
    min: 2,
    max: 10_000,
    unit: "periods or projects",
    help: "How many share it. By default one for each weight or list of returns, or else 4.",
  },
  payoff: {
    type: "choice",
    choices: ["quadratic-cost", "square-root", "log"],
    help: "What an amount costs, or yields, in each use. By default quadratic-cost.",
  },
  weights: {
    type: "numbers",
    min: 0,
    max: 1e15,
    unit: "factor",
    help: "What each use's payoff is multiplied by. By default 1.",
  },
  returns: {
    type: "json",
    help: "In place of a payoff: for each use, a list of what 0, 1, 2… steps yield. The last figure holds from there on.",
  },
  steps: {
    type: "integer",
    min: 1,
    unit: "steps",
    help: "How many equal steps the total is cut into. By default whole units, for a whole total up to 1,000; or else 120.",
  },
} as const satisfies ParameterDeclarations;

export interface AllocationDetails {
  /** What each use gets; `null` where a policy to evaluate randomises. */
  readonly amounts: readonly number[] | null;
  /** Amounts are multiples of this. */
  readonly step: number;
}

/** How to share a resource among periods or projects (3.3.3, 4.6.3). */
export function allocation(): ModelPlugin<typeof parameters, AllocationDetails> {
  return splitPlugin({
    name: "allocation",
    description: "How should I share a resource among periods or projects?",
    parameters,
    chart: { title: "What each use gets", xLabel: "Use", yLabel: "Amount" },
    describe,
    report: (split, amounts, objective) => {
      const [step, verb] = [split.total / split.steps, split.objective === "min" ? "costs" : "yields"];
      return {
        summary: `${describeAmounts(amounts)} In steps of ${formatFigure(step)}, that ${verb} ${formatFigure(objective)}.`,
        details: { amounts, step },
      };
    },
  });
}

export const solveAllocation: ModelFunction<typeof parameters, AllocationDetails> =
  /* @__PURE__ */ modelFunction(allocation);

function describeAmounts(amounts: readonly number[] | null): string {
  if (!amounts) return "The policy randomises: see the table.";
  if (new Set(amounts).size === 1) return `Give ${formatFigure(amounts[0])} to each of the ${amounts.length} uses.`;
  const shown = amounts.slice(0, 20).map((amount) => formatFigure(amount));
  const listed = shown.join(shown.some((amount) => amount.includes(",")) ? "; " : ", ");
  return `In order, give the uses ${listed}${amounts.length > 20 ? " and so on, as the details list" : ""}.`;
}

function describe(given: ParameterValues<typeof parameters>): Split {
  const { total, weights, payoff = "quadratic-cost" } = given;
  const { steps = Number.isInteger(total) && total <= 1000 ? total : 120 } = given;
  const returns = given.returns === undefined ? undefined : checkReturns(given.returns);
  if (returns && given.payoff) throw parameterError("returns", "takes the place of payoff. Give one of them");
  const { uses = Math.max(2, (returns ?? weights)?.length ?? 4) } = given;
  for (const [name, list] of Object.entries({ weights, returns })) {
    if (list && list.length !== uses)
      throw parameterError(name, `has ${list.length} entries. Give one for each of the ${uses} uses`);
  }
  const weight = (use: number): number => weights?.[use] ?? 1;
  const least = Array.from({ length: uses }, (_, use) => Number(payoff === "log" && weight(use) > 0));
  const needed = least.filter(Boolean).length;
  if (steps < needed)
    throw parameterError("steps", `is ${steps}. It must be at least ${needed}, since 0 has no logarithm`);
  const plain = (use: number, amount: number): number =>
    returns
      ? returns[use][Math.min(Math.round((amount / total) * steps), returns[use].length - 1)]
      : PAYOFFS[payoff](amount);
  return {
    ...{ total, steps, least },
    objective: !returns && payoff === "quadratic-cost" ? "min" : "max",
    payoff: (use, amount) => weight(use) && weight(use) * plain(use, amount),
  };
}

function checkReturns(returns: unknown): number[][] {
  const isList = (list: unknown): boolean => Array.isArray(list) && list.length > 0 && list.every(Number.isFinite);
  if (Array.isArray(returns) && returns.every(isList)) return returns;
  throw parameterError("returns", "must be a list of numbers for each use, such as [[0,5,8],[0,4,9]]");
}
