export { RoundedAppraisal } from "./appraisal.js";
export { optimiseBiasByTotals } from "./by-totals.js";
export { evaluateSensitive } from "./evaluate.js";
export { nearTieBound } from "./near-ties.js";
