export { comparePolicy } from "./compare-policy.js";
export { compareSolutions } from "./compare-solutions.js";
export type { ConstraintCheck, PolicyChange, PolicyComparison, StateLoss } from "./types.js";
