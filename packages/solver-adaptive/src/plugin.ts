import { exactSolve } from "@mdpkit/bellman";
import type { SolverPlugin } from "@mdpkit/core";
import { solveDiscounted } from "./discounted/solve.js";

/** The default solver. It watches how fast each method converges on the model at hand, and moves between them. */
export function adaptive(): SolverPlugin {
  return {
    kind: "solver",
    name: "adaptive",
    description: "Moves between modified policy iteration, Gauss-Seidel and Krylov evaluation as each one pays",
    criteria: ["discounted"],
    features: ["exact"],
    suitability: () => 90,
    solve: (task) => (task.exact ? exactSolve(task) : solveDiscounted(task)),
  };
}
