export type { LinearProgram, LinearProgramEngine, LinearProgramResult } from "./engine/engine.js";
export { glpkEngine, prepareGlpkCall } from "./engine/glpk.js";
export { type LinearProgrammingOptions, linearProgramming, linearProgramOf } from "./linear-programming.js";
