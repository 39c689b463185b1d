export { simulate } from "./simulate.js";
export type {
  Estimate,
  History,
  PathStep,
  PolicyFunction,
  SimulatedPolicy,
  Simulation,
  SimulationOptions,
} from "./types.js";
