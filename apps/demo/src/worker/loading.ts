// Fetches the listed plugins as they are needed.
import {
  createRegistry,
  MdpError,
  type Model,
  type ModelPlugin,
  type Problem,
  quote,
  type Registry,
  type Solve,
  type SolveOptions,
} from "@mdpkit/core";
import { reductions, shelves, solvers } from "../plugins.js";

/** A registry of the plugins that this problem needs, and no others. */
export async function registryFor(model: Model, problem: Problem): Promise<Registry> {
  const needed = [...solvers, ...reductions].filter((entry) => entry.isNeeded?.(problem, model));
  return createRegistry(await Promise.all(needed.map((entry) => entry.load())));
}

export const solve = (async (model: Model, problem: Problem, options?: SolveOptions) =>
  (await registryFor(model, problem)).solve(model, problem, options)) as Solve;

/** Looks along the shelves in order, so that the first view fetches only the first. */
export async function modelNamed(name: string): Promise<ModelPlugin> {
  for (const shelf of shelves) {
    const found = (await shelf.load()).find((plugin) => plugin.name === name);
    if (found) return found;
  }
  throw new MdpError("invalid-problem", `There is no model named ${quote(name)}.`);
}
