export {
  type Appraisal,
  type LexicographicProblem,
  type LexicographicResult,
  lexicographicIteration,
  lexicographicLevels,
} from "./iteration.js";
