import { fromSparse, type Problem, type Solution } from "@mdpkit/core";
import { standardRegistry } from "@mdpkit/standard";
import { readRows } from "../models/files.js";
import { type Claim, EPSILON } from "../verify/verify.js";
import { bestOf, stopwatch } from "./clock.js";

export interface SolveRequest {
  readonly folder: string;
  readonly problem: Problem;
  readonly solver?: string;
  readonly repeats: number;
}

export async function solve({ folder, problem, solver, repeats }: SolveRequest) {
  const registry = standardRegistry();
  const rows = readRows(folder);
  const [load, model] = await stopwatch(() => fromSparse(rows));
  const { figures, result } = await bestOf(repeats, () => registry.solve(model, problem, { solver, epsilon: EPSILON }));
  const { converged, errorBound } = result;
  return { figures: { load, ...figures }, claim: claimOf(result), converged, errorBound, solver: result.solver };
}

export function claimOf({ values, gain, bias, rule, epochs, problem }: Solution): Claim {
  const rules = Array.from({ length: problem.horizon ?? 1 }, (_, index) => (epochs?.(index + 1).rule ?? rule).choices);
  return { values: values ?? gain ?? new Float64Array(), bias, rules };
}
