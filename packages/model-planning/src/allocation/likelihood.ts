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

const parameters = {
  counts: {
    type: "numbers",
    min: 0,
    max: 1e15,
    default: [1, 2, 3, 4],
    unit: "observations",
    help: "How often each type was seen.",
  },
  steps: {
    type: "integer",
    min: 1,
    unit: "steps",
    help: "Probabilities are multiples of one over this. By default the number of observations, up to 1,000.",
  },
} as const satisfies ParameterDeclarations;

export interface LikelihoodDetails {
  /** `null` where a policy to evaluate randomises. */
  readonly probabilities: readonly number[] | null;
}

/** Multinomial probabilities by maximum likelihood, as the allocation of a total of 1 (3.3.4). */
export function likelihood(): ModelPlugin<typeof parameters, LikelihoodDetails> {
  return splitPlugin({
    name: "likelihood",
    description: "Which probabilities, summing to 1, make my counts most likely?",
    parameters,
    chart: { title: "The estimates", xLabel: "Type", yLabel: "Probability" },
    describe,
    report: ({ steps }, probabilities, objective) => {
      const estimate = probabilities
        ? `In steps of 1/${steps}, the probabilities are ${probabilities.map((each) => formatFigure(each)).join(", ")}.`
        : "The policy randomises: see the table.";
      return { summary: `${estimate} Their log likelihood is ${formatFigure(objective)}.`, details: { probabilities } };
    },
  });
}

export const solveLikelihood: ModelFunction<typeof parameters, LikelihoodDetails> =
  /* @__PURE__ */ modelFunction(likelihood);

function describe({ counts, steps: given }: ParameterValues<typeof parameters>): Split {
  const observations = counts.reduce((sum, count) => sum + count);
  if (counts.length < 2 || observations === 0)
    throw parameterError("counts", "needs two types or more, and an observation");
  const steps = given ?? (counts.every(Number.isInteger) ? Math.min(observations, 1000) : 1000);
  const least = counts.map((count) => Number(count > 0));
  const seen = least.filter(Boolean).length;
  if (steps < seen) throw parameterError("steps", `is ${steps}. It must be at least ${seen}, one for each type seen`);
  return {
    total: 1,
    steps,
    least,
    objective: "max",
    payoff: (type, chance) => counts[type] && counts[type] * Math.log(chance),
  };
}
