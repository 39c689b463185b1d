export { asIterate, type DiscountedRun, type RoughAnswer, runDiscounted } from "./discounted-run.js";
export { DiscountedStop, type Stopping } from "./discounted-stop.js";
export { checkSolverOptions, type OptionRules, withVariants } from "./options.js";
