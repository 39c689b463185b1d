export {
  absorptionProbabilities,
  type ClassProbabilities,
  type CommunicatingClass,
  communicatingClasses,
  deviationMatrix,
  laurentTerms,
  limitingMatrix,
  stationaryDistributions,
} from "./by-name.js";
export {
  evaluateGain,
  evaluateWidely,
  type GainEvaluation,
  type GainOptions,
  roundEvaluation,
  type WideEvaluation,
} from "./evaluate.js";
