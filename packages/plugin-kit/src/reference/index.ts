// Random models and their exact answers. This folder imports nothing of mdpkit, so that no fault can hide in it.
export { default as Fraction } from "fraction.js";
export { arbitraryModel, arbitraryPolicy, type ModelOptions } from "./arbitraries.js";
export { wrongActions, wrongFigures } from "./expected.js";
export { evaluateExactly, solveExactly } from "./oracle/index.js";
export type { ExactOptimum, ExactResult } from "./oracle/result.js";
export { distance, type ExactValue, exact, isWithin, parseFigure, toNumber } from "./rational.js";
export { asStored, asWritten } from "./readings.js";
export type { Case, Figure, JsonChoice, JsonModel, JsonPolicy, JsonProblem, PlainResult } from "./types.js";
