import { solveInFractions } from "@mdpkit/bellman";
import type { SolverPlugin } from "@mdpkit/core";
import { solveSensitive } from "./solve.js";

/** The criteria finer than average reward. Its error bound covers the bias as well as the gain. */
export function sensitiveDiscount(): SolverPlugin {
  return {
    kind: "solver",
    name: "sensitive-discount",
    description: "Lexicographic policy iteration for bias, n-discount and Blackwell optimality (10.3)",
    criteria: ["bias", "n-discount", "blackwell"],
    features: ["exact"],
    suitability: () => 90,
    solve: (task) => (task.exact ? solveInFractions(task) : solveSensitive(task)),
  };
}
