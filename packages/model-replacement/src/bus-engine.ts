import {
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  requireAtMost,
} from "@mdpkit/core";
import { type Machine, MOST_LEVELS } from "./machine/machine.js";
import { machinePlugin, type ReplacementDetails, type Wording } from "./machine/plugin.js";

const money = { type: "number", min: 0, max: 1e15 } as const;

const parameters = {
  replacementCost: {
    ...money,
    default: 9499,
    unit: "dollars",
    help: "The cost of a new engine. The default is the book's.",
  },
  monthlyMiles: { type: "number", above: 0, default: 3500, unit: "miles a month", help: "The mean distance driven." },
  runningCost: { ...money, default: 200, unit: "dollars a month", help: "The upkeep of a new engine." },
  costIncrease: {
    ...money,
    default: 120,
    unit: "dollars a month",
    help: "How much dearer upkeep is at 100,000 miles.",
  },
  breakdownProbability: {
    type: "number",
    min: 0,
    max: 1,
    default: 0.015,
    unit: "probability a month",
    help: "The chance of a breakdown at 100,000 miles. A new engine has none.",
  },
  breakdownCost: { ...money, default: 3000, unit: "dollars", help: "Towing, mending and lost goodwill." },
  growth: {
    type: "choice",
    choices: ["linear", "square-root"],
    default: "linear",
    help: "How upkeep and breakdowns grow with mileage.",
  },
  band: { type: "integer", min: 1, default: 5000, unit: "miles", help: "The steps in which mileage is counted." },
  mileage: {
    type: "number",
    min: 0,
    default: 0,
    unit: "miles",
    help: "The engine's mileage today, taken to the nearest band.",
  },
} as const satisfies ParameterDeclarations;

const REFERENCE_MILES = 100_000;

/** When to replace a bus engine (1.3). The book gives only the price of an engine; the other defaults are ours. */
export function busEngine(): ModelPlugin<typeof parameters, ReplacementDetails> {
  const description =
    "At what mileage should I replace a bus engine? Apart from its price, the default figures are ours.";
  return machinePlugin({ name: "bus-engine", description, parameters, describe });
}

export const solveBusEngine: ModelFunction<typeof parameters, ReplacementDetails> =
  /* @__PURE__ */ modelFunction(busEngine);

function describe(given: ParameterValues<typeof parameters>): Machine & Wording {
  const { band, costIncrease, breakdownProbability, breakdownCost } = given;
  // A month's driving falls on the two nearest numbers of bands, in the shares that keep its mean.
  const bands = given.monthlyMiles / band;
  requireAtMost(Math.ceil(bands), MOST_LEVELS, "states", "Use a wider band.");
  const wear = Array.from({ length: Math.ceil(bands) + 1 }, (_, steps) => Math.max(0, 1 - Math.abs(steps - bands)));
  return {
    levelSize: band,
    wear,
    income: 0,
    replacementCost: given.replacementCost,
    failureCost: 0,
    start: Math.round(given.mileage / band),
    settled: 0,
    beyond: costIncrease > 0 ? "dearer" : breakdownProbability * breakdownCost > 0 ? "riskier" : "constant",
    runningCost: (level) => {
      const worn = ((level * band) / REFERENCE_MILES) ** (given.growth === "linear" ? 1 : 0.5);
      return given.runningCost + costIncrease * worn + breakdownCost * Math.min(1, breakdownProbability * worn);
    },
    failureChance: () => 0,
    resaleValue: () => 0,
    scrapValue: () => 0,
    measure: "Mileage",
    period: "month",
    at: (miles) => `${miles.toLocaleString("en-US")} miles`,
  };
}
