export { planTruncation, type TruncationTerms } from "./countable/plan-truncation.js";
export { solveCountable } from "./countable/solve-countable.js";
export type * from "./countable/types.js";
export { solveIntervalActions } from "./intervals/policy-iteration.js";
export type * from "./intervals/types.js";
