export type { PolicyIterationOptions } from "./options.js";
export { policyIteration } from "./plugin.js";
