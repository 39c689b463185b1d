import { createRegistry, type Registry, type Solve } from "@mdpkit/core";
import { standardPlugins } from "./plugins.js";

let shared: Registry | undefined;

/** The registry of the standard plugins, made on first use. */
export function standardRegistry(): Registry {
  shared ??= createRegistry(standardPlugins());
  return shared;
}

/** Solves a problem with the best suited standard solver, or with the one that `options.solver` names. */
export const solve: Solve = (model, problem, options) => standardRegistry().solve(model, problem, options);

/** Runs a standard application model by name, and reports in words and figures. */
export const runModel: Registry["runModel"] = (...call) => standardRegistry().runModel(...call);

/** The Model and Problem of a standard application model. */
export const buildModel: Registry["buildModel"] = (...call) => standardRegistry().buildModel(...call);
