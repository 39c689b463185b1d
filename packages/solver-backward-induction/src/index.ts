export { type Monotonicity, type MonotonicityCondition, monotonicity, type Trend } from "@mdpkit/bellman";
export { type BackwardInductionOptions, backwardInduction } from "./plugin.js";
