export { default as Fraction } from "fraction.js";
export { arbitraryModel, arbitraryPolicy, type ModelOptions } from "./arbitraries.js";
export { type CaseGroup, groupOf, loadCase, loadCases } from "./cases.js";
export { expectCase } from "./expect-case.js";
export { evaluateExactly, solveExactly } from "./oracle/index.js";
export type { ExactOptimum, ExactResult } from "./oracle/result.js";
export { distance, type ExactValue, exact, expectWithin, toNumber } from "./rational.js";
export { asStored, asWritten } from "./readings.js";
export type { Case, Figure, JsonChoice, JsonModel, JsonPolicy, JsonProblem, PlainResult } from "./types.js";
