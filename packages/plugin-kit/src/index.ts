export { type Check, type Conformance, ConformanceError, type Fault } from "./findings.js";
export { checkFormat, type FormatCheckOptions, type FormatSample } from "./format/check-format.js";
export type { SampleFile } from "./format/files.js";
export type { PackageSource } from "./generator/dependencies.js";
export { generatePluginPackage, type PluginPackage, type PluginPackageOptions } from "./generator/plugin-package.js";
export { checkModel, type ModelCheckOptions, type ModelExample } from "./model/check-model.js";
export type { SamplingOptions } from "./sampling.js";
export { checkSolver, type SolverCheckOptions } from "./solver/check-solver.js";
export type { KnownAnswer } from "./solver/trial.js";
