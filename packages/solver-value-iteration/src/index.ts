export type { ValueIterationOptions } from "./options.js";
export { valueIteration } from "./plugin.js";
