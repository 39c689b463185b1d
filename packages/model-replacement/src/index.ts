import type { ModelPlugin } from "@mdpkit/core";
import { busEngine } from "./bus-engine.js";
import { pavement } from "./pavement/pavement.js";
import { replacement } from "./replacement.js";

export { busEngine, solveBusEngine } from "./bus-engine.js";
export type { ControlLimits } from "./machine/limits.js";
export type { ReplacementDetails } from "./machine/plugin.js";
export { type PavementDetails, pavement, solvePavement } from "./pavement/pavement.js";
export { replacement, solveReplacement } from "./replacement.js";

/** Every model of this package, for a registry. */
export function replacementModels(): ModelPlugin[] {
  return [replacement(), busEngine(), pavement()];
}
