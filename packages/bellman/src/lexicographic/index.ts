export {
  type Appraisal,
  type LexicographicProblem,
  type LexicographicResult,
  lexicographicIteration,
  lexicographicLevels,
  uncounted,
} from "./iteration.js";
