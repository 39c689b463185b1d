import { fromSparse, type Model, type Problem } from "@mdpkit/core";
import { linearProgramOf, prepareGlpkCall } from "@mdpkit/solver-linear-programming";
import { readFloats, readRows } from "../models/files.js";
import { registryWith } from "../registry.js";
import type { Settings } from "../session.js";
import { EPSILON } from "../verify/verify.js";
import { bestOf } from "./clock.js";

interface Request {
  readonly folder: string;
  /** The most sales that may be lost in a period, on average. */
  readonly mostLost: number;
}

const GLPK_OPTIMAL = 5;

function pose({ folder, mostLost }: Request): [Model, Problem] {
  const model = fromSparse({ ...readRows(folder), costs: { lost: readFloats(folder, "lost") } });
  return [model, { criterion: "average", initial: { 0: 1 }, constraints: [{ cost: "lost", max: mostLost }] }];
}

export async function constrainedSolve(request: Request, { plugin, repeats }: Settings) {
  const { solve } = await registryWith(plugin);
  const [model, problem] = pose(request);
  const { figures, result } = await bestOf(repeats, () => solve(model, problem, { epsilon: EPSILON }));
  const { objective: gain = Number.NaN, rule, constraints } = result;
  const taken = new Set(rule.choices);
  const weights = rule.weights ?? model.rewards.map((_, choice) => Number(taken.has(choice)));
  return { figures, claim: { gain, weights, shadowPrice: constraints?.[0].shadowPrice ?? 0 } };
}

export async function bareGlpk(request: Request, { repeats }: Settings) {
  const { figures, result } = await bestOf(repeats, prepareGlpkCall(linearProgramOf(...pose(request))));
  return { figures, isOptimal: (result as { result: { status: number } }).result.status === GLPK_OPTIMAL };
}
