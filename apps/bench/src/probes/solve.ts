import { actionName, fromSparse, type Model, type NamedRule, type Problem, type Solution } from "@mdpkit/core";
import { kernelUsage } from "@mdpkit/kernel";
import { readRows } from "../models/files.js";
import { registryWith } from "../registry.js";
import type { Settings } from "../session.js";
import { type Claim, EPSILON } from "../verify/verify.js";
import { bestOf, stopwatch } from "./clock.js";

export interface SolveRequest {
  /** The folder of a generated model, or the name of an application model with its default parameters. */
  readonly source: { readonly folder: string } | { readonly application: string };
  readonly problem: Problem;
  /** Evaluate the policy that takes each state's first action, in place of optimising. */
  readonly evaluates?: boolean;
  readonly solver?: string;
}

export async function solve({ source, problem, evaluates, solver }: SolveRequest, { plugin, repeats }: Settings) {
  const registry = await registryWith(plugin);
  const given = "folder" in source ? readRows(source.folder) : source.application;
  const [load, model] = await stopwatch<Model>(async () =>
    typeof given === "string" ? (await registry.buildModel(given)).model : fromSparse(given),
  );
  const posed = evaluates ? { ...problem, policy: firstActions(model) } : problem;
  const { figures, result } = await bestOf(repeats, () => registry.solve(model, posed, { solver, epsilon: EPSILON }));
  const { converged, errorBound } = result;
  return { figures: { load, ...figures }, claim: claimOf(result), converged, errorBound, solver: result.solver };
}

/** Times `solves` solves in a row, and then sees what as many again leave in memory. */
export async function solveOften(
  { folder, problem, solves }: { folder: string; problem: Problem; solves: number },
  { plugin, repeats }: Settings,
) {
  const { solve } = await registryWith(plugin);
  const model = fromSparse(readRows(folder));
  const solveAll = async (): Promise<Solution> => {
    for (let count = 1; count < solves; count++) await solve(model, problem, { epsilon: EPSILON });
    return solve(model, problem, { epsilon: EPSILON });
  };
  const { figures, result } = await bestOf(repeats, solveAll);
  const before = liveBytes();
  await solveAll();
  return { figures: { ...figures, retainedBytes: Math.max(0, liveBytes() - before) }, claim: claimOf(result) };
}

function liveBytes(): number {
  // Arrays that one collection finds dead are freed by the next.
  for (let pass = 0; pass < 2; pass++) globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external + kernelUsage().reservedBytes;
}

function firstActions(model: Model): NamedRule {
  const firstOf = (_: unknown, s: number) => [model.stateName(s), actionName(model, s, model.stateOffsets[s])];
  return Object.fromEntries(Array.from({ length: model.stateCount }, firstOf));
}

function claimOf({ values, gain, bias, rule, epochs, problem }: Solution): Claim {
  const rules = Array.from({ length: problem.horizon ?? 1 }, (_, index) => (epochs?.(index + 1).rule ?? rule).choices);
  return { values: values ?? gain ?? new Float64Array(), bias, rules };
}
