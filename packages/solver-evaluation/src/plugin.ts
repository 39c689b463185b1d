import { exactSolve } from "@mdpkit/bellman";
import type { Policy, SolverPlugin, Steps, Task } from "@mdpkit/core";
import { evaluateDiscounted } from "./discounted.js";
import { evaluateFiniteHorizon } from "./finite-horizon.js";

/** Finds what `problem.policy` earns. Its error bound is on those figures, not on their distance from the optimum. */
export function evaluation(): SolverPlugin {
  return {
    kind: "solver",
    name: "evaluation",
    description: "The value, or the gain and bias, of a given policy (4.2, 6.1, 7.1, 8.2)",
    criteria: ["finite-horizon", "discounted"],
    features: ["policy", "epochs", "exact"],
    suitability: () => 100,
    declines: ({ policy }) => (policy ? undefined : "it only evaluates a policy, and none is given"),
    solve: (task) => (task.exact ? exactSolve(task) : evaluate(task, task.policy as Policy)),
  };
}

function evaluate(task: Task, policy: Policy): Steps {
  if (task.criterion === "finite-horizon") return evaluateFiniteHorizon(task, policy);
  return evaluateDiscounted(task, policy.ruleAt(1));
}
