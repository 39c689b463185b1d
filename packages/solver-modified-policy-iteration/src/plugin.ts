import { runDiscounted, whyGainMayVary, whyNeitherPositiveNorNegative, withVariants } from "@mdpkit/bellman";
import type { Criterion, SolverPlugin, Steps, Task } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { iterateAverage } from "./average.js";
import { iterateDiscounted } from "./discounted.js";
import { checkOptions, type ModifiedPolicyIterationOptions } from "./options.js";
import { iterateTotal } from "./total.js";

/** Modified policy iteration, in the form that the options give. Its main forms are also variants. */
export function modifiedPolicyIteration(options: ModifiedPolicyIterationOptions = {}): SolverPlugin {
  checkOptions(options);
  return withVariants(solverWith, options, {
    fixed: ["Modified policy iteration of order 20 (6.5.1)", { order: 20 }],
    growing: ["Modified policy iteration of order n at iteration n (6.5.3)", { order: "growing" }],
    "gauss-seidel": ["Modified policy iteration that updates in place (6.5.4)", { gaussSeidel: "both" }],
    elimination: [
      "Gauss-Seidel evaluation, with actions dropped for good (6.7.3)",
      { gaussSeidel: "evaluation", elimination: "permanent" },
    ],
    "one-step-elimination": [
      "Modified policy iteration that skips actions for a sweep (6.7.2)",
      { elimination: "one-step" },
    ],
  });
}

function solverWith(options: ModifiedPolicyIterationOptions): SolverPlugin {
  return {
    kind: "solver",
    name: "modified-policy-iteration",
    description: "Modified policy iteration (6.5, 7.2.6, 7.3.5, 8.7)",
    criteria: criteriaOf(options),
    suitability: () => 40,
    declines: whyNot,
    solve: (task) => solve(task, options),
  };
}

/** The criteria under which every option that is set has a meaning. */
function criteriaOf(options: ModifiedPolicyIterationOptions): Criterion[] {
  const { gaussSeidel = "none", stopping, extrapolate, elimination = "none" } = options;
  if (gaussSeidel !== "none" || stopping === "norm" || extrapolate === false || elimination === "permanent")
    return ["discounted"];
  return stopping || elimination !== "none" ? ["discounted", "average"] : ["discounted", "average", "total"];
}

function whyNot({ criterion, model }: Task): string | undefined {
  if (criterion === "average") return whyGainMayVary(model);
  return criterion === "total" ? whyNeitherPositiveNorNegative(model) : undefined;
}

function solve(task: Task, options: ModifiedPolicyIterationOptions): Steps {
  if (task.criterion === "discounted") return runDiscounted(task, (run) => iterateDiscounted(run, options));
  const iterate = task.criterion === "average" ? iterateAverage : iterateTotal;
  return withKernel(task.model, task, (kernel) => iterate(task, kernel, options));
}
