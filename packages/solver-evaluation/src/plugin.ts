import { evaluateSensitive, evaluateTotal, solveInFractions } from "@mdpkit/bellman";
import { criteria, type Policy, type SolverPlugin, type Steps, type Task } from "@mdpkit/core";
import { evaluateAverage } from "./average.js";
import { evaluateDiscounted } from "./discounted.js";
import { evaluateFiniteHorizon } from "./finite-horizon.js";

/** Finds what `problem.policy` earns. Its error bound is on those figures, not on their distance from the optimum. */
export function evaluation(): SolverPlugin {
  return {
    kind: "solver",
    name: "evaluation",
    description: "The value, or the gain and bias, of a given policy (4.2, 6.1, 7.1, 8.2)",
    criteria,
    features: ["policy", "epochs", "exact"],
    suitability: () => 100,
    declines: ({ policy }) => (policy ? undefined : "it only evaluates a policy, and none is given"),
    solve: (task) => (task.exact ? solveInFractions(task) : evaluate(task, task.policy as Policy)),
  };
}

function evaluate(task: Task, policy: Policy): Steps {
  switch (task.criterion) {
    case "finite-horizon":
      return evaluateFiniteHorizon(task, policy);
    case "discounted":
      return evaluateDiscounted(task, policy.ruleAt(1));
    case "total":
      return evaluateTotal(task, policy.ruleAt(1));
    case "average":
      return evaluateAverage(task, policy.ruleAt(1));
    default:
      return evaluateSensitive(task, policy.ruleAt(1));
  }
}
