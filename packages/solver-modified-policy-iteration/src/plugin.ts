import { runDiscounted, withVariants } from "@mdpkit/bellman";
import type { SolverPlugin } from "@mdpkit/core";
import { iterateDiscounted } from "./discounted.js";
import { checkOptions, type ModifiedPolicyIterationOptions } from "./options.js";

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
    description: "Modified policy iteration (6.5, 7.2.6, 8.7)",
    criteria: ["discounted"],
    suitability: () => 40,
    solve: (task) => runDiscounted(task, (run) => iterateDiscounted(run, options)),
  };
}
