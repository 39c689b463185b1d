// What users of the library need. What only the authors of plugins need is in core, kernel, chains and bellman.
export * from "@mdpkit/analysis";
export * from "@mdpkit/approximation";
export {
  absorptionProbabilities,
  type ChainStructure,
  type ClassProbabilities,
  type CommunicatingClass,
  type Communication,
  type CriterionAdvice,
  communicatingClasses,
  deviationMatrix,
  exactLimits,
  inspectModel,
  laurentTerms,
  limitingMatrix,
  type ModelInspection,
  stationaryDistributions,
} from "@mdpkit/chains";
export * from "@mdpkit/continuous-time";
export type {
  Answer,
  BuiltModel,
  Cell,
  Chart,
  Constraint,
  ConstraintResult,
  Context,
  Criterion,
  EpochAnswer,
  ErrorCode,
  ErrorDetails,
  ExactFigures,
  Feature,
  FormatPlugin,
  GainCriterion,
  JsonChoice,
  JsonModel,
  Model,
  ModelContext,
  ModelDefinition,
  ModelDocument,
  ModelFunction,
  ModelPlugin,
  NamedRule,
  Numeric,
  Objective,
  Outcome,
  Parameter,
  ParameterDeclarations,
  ParameterInput,
  ParameterValues,
  Plugin,
  Preview,
  Problem,
  Progress,
  ReadOptions,
  ReductionPlugin,
  Registry,
  Report,
  ReportedRule,
  Rule,
  Sojourn,
  Solution,
  SolutionOf,
  Solve,
  SolveOptions,
  SolverPlugin,
  Source,
  SparseInput,
  Steps,
  Table,
  Task,
  Time,
  ValueCriterion,
  WrittenDocument,
} from "@mdpkit/core";
export {
  createRegistry,
  criteria,
  defineModel,
  fromJson,
  fromSparse,
  isMdpError,
  limits,
  MdpError,
  nameOf,
  withObjective,
} from "@mdpkit/core";
export {
  blobSource,
  bytesSource,
  fileLimits,
  type ReadModelOptions,
  type ResultJson,
  type ResultOptions,
  readModel,
  readPolicy,
  readTable,
  resultCsv,
  resultDot,
  resultJson,
  standardFormats,
  textSource,
  writeModel,
} from "@mdpkit/formats";
export { goals, withAnyLabel } from "@mdpkit/goals";
export { release } from "@mdpkit/kernel";
export * from "@mdpkit/model-bandits";
export * from "@mdpkit/model-inventory";
export * from "@mdpkit/model-optimal-stopping";
export * from "@mdpkit/model-planning";
export * from "@mdpkit/model-queue-control";
export * from "@mdpkit/model-replacement";
export * from "@mdpkit/solver-adaptive";
export * from "@mdpkit/solver-backward-induction";
export * from "@mdpkit/solver-evaluation";
export {
  glpkEngine,
  type LinearProgram,
  type LinearProgramEngine,
  type LinearProgrammingOptions,
  type LinearProgramResult,
  linearProgramming,
  linearProgramOf,
} from "@mdpkit/solver-linear-programming";
export * from "@mdpkit/solver-modified-policy-iteration";
export * from "@mdpkit/solver-policy-iteration";
export * from "@mdpkit/solver-sensitive-discount";
export * from "@mdpkit/solver-value-iteration";
export { standardPlugins } from "./plugins.js";
export { buildModel, runModel, solve, standardRegistry } from "./registry.js";
