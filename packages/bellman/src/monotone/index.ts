export { commonActionCount } from "./differences.js";
export { type Monotonicity, type MonotonicityCondition, monotonicity, type Trend } from "./monotonicity.js";
export { monotoneLoss, monotoneSweep } from "./search.js";
