export { RoundedAppraisal } from "./appraisal.js";
export { evaluateSensitive } from "./evaluate.js";
