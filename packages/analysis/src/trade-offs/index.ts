export { efficientFrontier, type Frontier, type FrontierOptions, type FrontierPoint } from "./frontier.js";
export { type MeanVariance, type MeanVarianceProblem, meanVariance } from "./mean-variance.js";
