export { simulate } from "./simulate.js";
export type {
  Estimate,
  PathHistory,
  PathStep,
  PolicyFunction,
  SimulatedPolicy,
  Simulation,
  SimulationOptions,
} from "./types.js";
