import { runDiscounted, whyGainMayVary, whyNeitherPositiveNorNegative, withVariants } from "@mdpkit/bellman";
import type { Criterion, SolverPlugin, Steps, Task } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { iterateAverage } from "./average.js";
import { iteratePlainly } from "./discounted/plain.js";
import { iterateBySplitting } from "./discounted/splitting.js";
import { checkOptions, isSplit, type ValueIterationOptions } from "./options.js";
import { iterateTotal } from "./total.js";

/** Value iteration, in the form that the options give. Its main forms are also variants. */
export function valueIteration(options: ValueIterationOptions = {}): SolverPlugin {
  checkOptions(options);
  return withVariants(solverWith, options, {
    norm: ["Value iteration with the norm stopping rule (6.3.2)", { stopping: "norm" }],
    "gauss-seidel": ["Value iteration that updates in place (6.3.3)", { splitting: "gauss-seidel" }],
    jacobi: ["Value iteration that solves out self-loops (6.3.3)", { splitting: "jacobi" }],
    "over-relaxed": ["Gauss-Seidel with longer steps (6.3.3)", { splitting: "gauss-seidel", relaxation: 1.2 }],
    relative: ["Relative value iteration (6.6.4, 8.5.5)", { relative: true }],
    elimination: ["Value iteration that drops actions for good (6.7.2)", { elimination: "permanent" }],
    "one-step-elimination": [
      "Value iteration that skips actions for a sweep (6.7.2, 8.5.6)",
      { elimination: "one-step" },
    ],
  });
}

function solverWith(options: ValueIterationOptions): SolverPlugin {
  return {
    kind: "solver",
    name: "value-iteration",
    description: "Value iteration (6.3, 7.2.4, 7.3.3, 8.5)",
    criteria: criteriaOf(options),
    suitability: () => 20,
    declines: whyNot,
    solve: (task) => solve(task, options),
  };
}

/** The criteria under which every option that is set has a meaning. */
function criteriaOf(options: ValueIterationOptions): Criterion[] {
  const { relative, stopping, extrapolate, elimination = "none" } = options;
  if (isSplit(options) || stopping === "norm" || extrapolate === false || elimination === "permanent")
    return ["discounted"];
  return relative || stopping || elimination !== "none"
    ? ["discounted", "average"]
    : ["discounted", "average", "total"];
}

function whyNot({ criterion, model }: Task): string | undefined {
  if (criterion === "average") return whyGainMayVary(model);
  return criterion === "total" ? whyNeitherPositiveNorNegative(model) : undefined;
}

function solve(task: Task, options: ValueIterationOptions): Steps {
  if (task.criterion === "discounted") {
    return runDiscounted(task, (run) => (isSplit(options) ? iterateBySplitting : iteratePlainly)(run, options));
  }
  const iterate = task.criterion === "average" ? iterateAverage : iterateTotal;
  return withKernel(task.model, task, (kernel) => iterate(task, kernel, options));
}
