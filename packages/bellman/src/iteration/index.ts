export { concludeGain, concludeTotal } from "./conclude.js";
export { asIterate, type DiscountedRun, type RoughAnswer, runDiscounted } from "./discounted-run.js";
export { DiscountedStop, type Stopping } from "./discounted-stop.js";
export { DEFAULT_APERIODICITY, GainStop, whyGainMayVary } from "./gain-stop.js";
export { adoptBetterChoices } from "./incumbent.js";
export { checkSolverOptions, type OptionRules, withVariants } from "./options.js";
export { safeRule, whyNeitherPositiveNorNegative } from "./total-start.js";
export { TotalStop } from "./total-stop.js";
export { uncounted } from "./uncounted.js";
