import { commonActionCount, exactSolve, runDiscounted, withVariants } from "@mdpkit/bellman";
import type { SolverPlugin, Steps, Task } from "@mdpkit/core";
import { iterateDiscounted } from "./discounted.js";
import { trendOf } from "./improvement.js";
import { checkOptions, type PolicyIterationOptions } from "./options.js";

/** Policy iteration, in the form that the options give. Its main forms are also variants. */
export function policyIteration(options: PolicyIterationOptions = {}): SolverPlugin {
  checkOptions(options);
  return withVariants(solverWith, options, {
    exact: ["Policy iteration that solves each rule's equations in full (6.4)", { evaluation: "exact" }],
    inexact: ["Policy iteration that solves them only as far as helps", { evaluation: "inexact" }],
    monotone: ["Policy iteration that searches monotone rules first (6.11, 8.11.2)", { monotone: true }],
  });
}

function solverWith(options: PolicyIterationOptions): SolverPlugin {
  return {
    kind: "solver",
    name: "policy-iteration",
    description: "Policy iteration (6.4, 7.2.5, 8.6, 9.2)",
    criteria: ["discounted"],
    features: ["exact"],
    suitability: () => 60,
    declines: (task) => whyNot(task, options),
    solve: (task) => solve(task, options),
  };
}

function whyNot({ model }: Task, { monotone }: PolicyIterationOptions): string | undefined {
  if (monotone && commonActionCount(model) === undefined) return "the states do not all list the same actions";
  return undefined;
}

function solve(task: Task, options: PolicyIterationOptions): Steps {
  if (task.exact) return exactSolve(task);
  const trend = trendOf(task.model, options);
  return runDiscounted(task, (run) => iterateDiscounted(run, options, trend));
}
