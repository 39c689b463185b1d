import type { ModelPlugin } from "@mdpkit/core";
import { allocation } from "./allocation/allocation.js";
import { likelihood } from "./allocation/likelihood.js";
import { growth } from "./growth/growth.js";
import { linearQuadratic } from "./linear-quadratic/linear-quadratic.js";
import { mateDesertion } from "./mate-desertion/mate-desertion.js";
import { criticalPath } from "./routes/critical-path.js";
import { shortestPath } from "./routes/shortest-path.js";
import { soWhosCounting } from "./so-whos-counting.js";

export { type AllocationDetails, allocation, solveAllocation } from "./allocation/allocation.js";
export { type LikelihoodDetails, likelihood, solveLikelihood } from "./allocation/likelihood.js";
export { type GrowthDetails, growth, solveGrowth } from "./growth/growth.js";
export {
  type LinearQuadraticDetails,
  linearQuadratic,
  solveLinearQuadratic,
} from "./linear-quadratic/linear-quadratic.js";
export { type MateDesertionDetails, mateDesertion, solveMateDesertion } from "./mate-desertion/mate-desertion.js";
export { type CriticalPathDetails, criticalPath, solveCriticalPath } from "./routes/critical-path.js";
export { type ShortestPathDetails, shortestPath, solveShortestPath } from "./routes/shortest-path.js";
export { type SoWhosCountingDetails, solveSoWhosCounting, soWhosCounting } from "./so-whos-counting.js";

/** Every model of this package, for a registry. */
export function planningModels(): ModelPlugin[] {
  return [
    shortestPath(),
    criticalPath(),
    allocation(),
    likelihood(),
    growth(),
    linearQuadratic(),
    soWhosCounting(),
    mateDesertion(),
  ];
}
