export { type ErrorCode, type ErrorDetails, isMdpError, MdpError } from "./errors.js";
export { limits, requireAtMost } from "./limits.js";
export { createModel, type ModelParts } from "./model/create-model.js";
export { defineModel, type KnownState, type ModelDefinition, type Outcome } from "./model/define-model.js";
export { type BaseDefinition, type Exploration, exploreModel, type WeightedOutcome } from "./model/explore.js";
export { fromJson, type JsonChoice, type JsonModel, type LocateError } from "./model/from-json.js";
export { fromSparse, type SparseInput } from "./model/from-sparse.js";
export { actionName, costNames, findChoice, stageAt } from "./model/lookup.js";
export { nameOf } from "./model/names.js";
export { type ChoiceFigures, type Costs, StageBuilder, type StageBuilderOptions } from "./model/stage-builder.js";
export { listedStates, numberedStates } from "./model/states.js";
export type * from "./model/types.js";
export { maximising, withObjective, withReward } from "./model/variants.js";
export { writtenChoice } from "./model/written.js";
export { type Numeric, toNumber } from "./numbers.js";
export { checkParameters, describeParameter, flagName, parameterError } from "./plugins/check-parameters.js";
export type * from "./plugins/format.js";
export {
  type BuiltModel,
  type Chart,
  type ModelContext,
  type ModelFunction,
  type ModelPlugin,
  modelFunction,
  poseProblem,
  type Report,
} from "./plugins/model.js";
export type * from "./plugins/parameters.js";
export { createRegistry, type Plugin, type Registry } from "./plugins/registry.js";
export { refusalOf } from "./plugins/selection.js";
export type * from "./plugins/solver.js";
export { formatAmount, formatFigure, formatPercent } from "./plugins/wording.js";
export { criteria, isGainCriterion, mergeProblems } from "./problem/criteria.js";
export { choicesTaken, nameRule, type ReportedRule, resolvePolicy } from "./problem/rules.js";
export type * from "./problem/types.js";
export { breathe, complete } from "./solving/driver.js";
export { createTask, targetError } from "./solving/task.js";
export type * from "./solving/types.js";
export { escapeControls, quote, quoteList } from "./text.js";
