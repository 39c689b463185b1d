import {
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  type ParameterDeclarations,
  type ParameterValues,
  type Problem,
  parameterError,
} from "@mdpkit/core";
import type { Machine } from "./machine/machine.js";
import { machinePlugin, type ReplacementDetails, type Wording } from "./machine/plugin.js";
import { parseWear } from "./machine/wear.js";

const money = { type: "number", min: 0, max: 1e15 } as const;
const byLevel = { type: "numbers", min: 0, max: 1e15 } as const;

const parameters = {
  by: {
    type: "choice",
    choices: ["condition", "age"],
    default: "condition",
    help: "What you watch. Both count from 0, when new; age rises by 1 a period.",
  },
  wear: {
    type: "text",
    unit: "steps a period",
    help: "How condition worsens: poisson:MEAN, or the probabilities of 0, 1, 2… steps. By default 0.3,0.5,0.2.",
  },
  replacementCost: { ...money, default: 8, unit: "money", help: "The cost of a new machine." },
  runningCosts: {
    ...byLevel,
    default: [0],
    unit: "money a period",
    help: "The running cost at condition or age 0, 1, 2…. In every such list, the last figure holds from there on.",
  },
  costIncrease: {
    ...money,
    unit: "money a period",
    help: "What each step past that list adds to the running cost. By default 1 if the list has one figure, or else 0.",
  },
  income: {
    ...money,
    default: 0,
    unit: "money a period",
    help: "What the machine earns. With it, the answer is a profit.",
  },
  failureProbabilities: {
    type: "numbers",
    min: 0,
    max: 1,
    unit: "probability a period",
    help: "The chance of failing at condition or age 0, 1, 2…. A failed machine is replaced. By default none fails.",
  },
  weibull: {
    type: "numbers",
    above: 0,
    unit: "shape, scale in steps",
    help: "In place of those chances: the shape and scale of a Weibull life, such as 2.5,20.",
  },
  failureCost: { ...money, default: 0, unit: "money", help: "The cost of a failure, on top of the new machine." },
  resaleValues: {
    ...byLevel,
    default: [0],
    unit: "money",
    help: "What a working machine fetches when it is replaced, at condition or age 0, 1, 2….",
  },
  scrapValues: {
    ...byLevel,
    unit: "money",
    help: "What the machine fetches at the end of a horizon, at condition or age 0, 1, 2…. By default its resale value.",
  },
  repairCost: { ...money, unit: "money", help: "The cost of a repair. By default there is no repair." },
  repairEffect: { type: "integer", min: 1, unit: "steps", help: "How much wear a repair undoes. By default 2." },
  worst: {
    type: "integer",
    min: 1,
    unit: "steps",
    help: "The condition or age at which wear ends. By default it never does.",
  },
  start: { type: "integer", min: 0, default: 0, unit: "steps", help: "The condition or age today." },
} as const satisfies ParameterDeclarations;

type Given = ParameterValues<typeof parameters>;

/** When to repair or replace a machine (4.7.5, 6.10.4). The book gives no data, so the defaults are ours. */
export function replacement(): ModelPlugin<typeof parameters, ReplacementDetails> {
  const description = "When should I repair or replace a machine? The default figures are ours.";
  return machinePlugin({ name: "replacement", description, parameters, describe });
}

export const solveReplacement: ModelFunction<typeof parameters, ReplacementDetails> =
  /* @__PURE__ */ modelFunction(replacement);

function describe(given: Given, problem: Problem): Machine & Wording {
  check(given, problem);
  const {
    by,
    runningCosts,
    resaleValues,
    scrapValues = resaleValues,
    failureProbabilities = [0],
    weibull,
    repairCost,
  } = given;
  const { costIncrease = runningCosts.length === 1 ? 1 : 0 } = given;
  const listed = (figures: readonly number[]) => (level: number) => figures[Math.min(level, figures.length - 1)];
  const [shape = 1, scale = 1] = weibull ?? [];
  const hazard = (level: number): number => {
    const total = ((level + 1) / scale) ** shape;
    return total === Infinity ? 1 : -Math.expm1((level / scale) ** shape - total);
  };
  return {
    ...given,
    levelSize: 1,
    wear: by === "age" ? [0, 1] : parseWear(given.wear ?? "0.3,0.5,0.2"),
    repair: repairCost === undefined ? undefined : { cost: repairCost, levels: given.repairEffect ?? 2 },
    settled: Math.max(
      ...[runningCosts, resaleValues, scrapValues, failureProbabilities].map(({ length }) => length - 1),
    ),
    beyond: shape < 1 ? "safer" : costIncrease > 0 ? "dearer" : shape > 1 ? "riskier" : "constant",
    runningCost: (level) => listed(runningCosts)(level) + costIncrease * Math.max(0, level - runningCosts.length + 1),
    failureChance: weibull ? hazard : listed(failureProbabilities),
    resaleValue: listed(resaleValues),
    scrapValue: listed(scrapValues),
    measure: by === "age" ? "Age" : "Condition",
    period: "period",
    at: (state) => `${by} ${state}`,
  };
}

function check(given: Given, { criterion }: Problem): void {
  const { wear, weibull, failureProbabilities, worst = Infinity, start } = given;
  const faults: [keyof Given, unknown, string][] = [
    [
      "wear",
      wear !== undefined && given.by === "age",
      "applies only by condition: age rises by 1 a period. Leave it out",
    ],
    ["weibull", weibull && weibull.length !== 2, "must be two numbers, the shape and the scale"],
    ["weibull", weibull && failureProbabilities, "takes the place of failure-probabilities. Give one of them"],
    [
      "failureCost",
      given.failureCost > 0 && !weibull && !failureProbabilities,
      "needs failure-probabilities or weibull beside it",
    ],
    ["repairEffect", given.repairEffect && given.repairCost === undefined, "needs a repair-cost beside it"],
    [
      "scrapValues",
      given.scrapValues && criterion !== "finite-horizon",
      "applies only at the end of a horizon. Give one, or use resale-values for what a replaced machine fetches",
    ],
    ["start", start > worst, `is ${start}. It must be at most the worst, ${worst}`],
  ];
  for (const [parameter, isFault, fault] of faults) if (isFault) throw parameterError(parameter, fault);
}
