export type { ModifiedPolicyIterationOptions } from "./options.js";
export { modifiedPolicyIteration } from "./plugin.js";
