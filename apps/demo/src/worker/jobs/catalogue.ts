import type { ModelPlugin } from "@mdpkit/core";
import { type SolverEntry, shelves, solvers } from "../../plugins.js";
import { modelNamed } from "../loading.js";

/** What a model plugin declares, without its functions. */
export type Declaration = Pick<ModelPlugin, "name" | "description" | "parameters" | "usualProblem" | "criteria">;

export function gallery(): Promise<{ title: string; models: Declaration[] }[]> {
  return Promise.all(shelves.map(async ({ title, load }) => ({ title, models: (await load()).map(declarationOf) })));
}

export async function describe(name: string): Promise<Declaration> {
  return declarationOf(await modelNamed(name));
}

export function solverList(): Pick<SolverEntry, "name" | "about">[] {
  return solvers.map(({ name, about }) => ({ name, about }));
}

function declarationOf({ name, description, parameters, usualProblem, criteria }: ModelPlugin): Declaration {
  return { name, description, parameters, usualProblem, criteria };
}
