import { optimiseTotal, solveInFractions } from "@mdpkit/bellman";
import type { SolverPlugin, Steps, Task } from "@mdpkit/core";
import { solveAverage } from "./average/solve.js";
import { solveDiscounted } from "./discounted/solve.js";

/** The default solver. It watches how fast each method converges on the model at hand, and moves between them. */
export function adaptive(): SolverPlugin {
  return {
    kind: "solver",
    name: "adaptive",
    description: "Moves between modified policy iteration, Gauss-Seidel and Krylov evaluation as each one pays",
    criteria: ["discounted", "total", "average"],
    features: ["exact"],
    suitability: () => 90,
    solve,
  };
}

function solve(task: Task): Steps {
  if (task.exact) return solveInFractions(task);
  if (task.criterion === "discounted") return solveDiscounted(task);
  return task.criterion === "total" ? optimiseTotal(task) : solveAverage(task);
}
