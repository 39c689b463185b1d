export { type Attractor, almostSureAttractor, attractor } from "./attractors.js";
export type { ChoiceFilter } from "./choices.js";
export { type ChainClasses, chainClasses, classPeriods } from "./classes.js";
export { type ChainStructure, type Communication, chainStructureOf, communicationOf } from "./classify.js";
export type { CriterionAdvice } from "./criteria-advice.js";
export { type EndComponents, endComponents } from "./end-components.js";
export { inspectModel, type ModelInspection } from "./inspect.js";
export { restingComponents, waysToRest } from "./rests.js";
