export { comparePolicy } from "./compare-policy.js";
export type { ConstraintCheck, PolicyChange, PolicyComparison, StateLoss } from "./types.js";
