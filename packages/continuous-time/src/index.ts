export {
  type ContinuousDefinition,
  defineContinuousModel,
  defineSemiMarkovModel,
  type RateOutcome,
  type SemiMarkovDefinition,
} from "./define.js";
export { continuousTime } from "./plugins.js";
export { type Uniformised, uniformise } from "./uniformise.js";
