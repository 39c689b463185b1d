// Compares a result with what a worked case expects.
import { parseFigure } from "./rational.js";
import type { Case, Figure, PlainResult } from "./types.js";

const LEAST_TOLERANCE = 1e-6;
/** An action with no more probability than this is rounding, and does not count as taken. */
const NEGLIGIBLE = 1e-9;

function isClose(got: number, want: number, tolerance: number): boolean {
  return got === want || (Number.isFinite(want) && Math.abs(got - want) <= tolerance * Math.max(1, Math.abs(want)));
}

export function* wrongFigures(result: PlainResult, { expect }: Pick<Case, "expect">): Generator<string> {
  const tolerance = Math.max(expect.tolerance ?? 0, LEAST_TOLERANCE);
  function* compare(place: string, got: Figure | undefined, want: Figure): Generator<string> {
    if (got != null && isClose(parseFigure(got), parseFigure(want), tolerance)) return;
    yield `${place} is ${got}, not ${want}`;
  }
  for (const field of ["values", "gain", "bias"] as const) {
    for (const [state, want] of Object.entries(expect[field] ?? {})) {
      yield* compare(`${field} of ${state}`, result[field]?.[state], want);
    }
  }
  if (expect.objective !== undefined) yield* compare("objective", result.objective, expect.objective);
}

export function* wrongActions(
  result: PlainResult,
  { expect, problem }: Pick<Case, "expect" | "problem">,
): Generator<string> {
  if (problem.policy) return;
  for (const [state, allowed] of Object.entries(expect.actions ?? {})) {
    const rule = result.policy?.[state] ?? {};
    const taken =
      typeof rule === "string" ? [rule] : Object.keys(rule).filter((action) => parseFigure(rule[action]) > NEGLIGIBLE);
    if (taken.length > 0 && taken.every((action) => allowed.includes(action))) continue;
    yield `takes ${taken.join(" and ") || "no action"} in ${state}, not ${allowed.join(" or ")}`;
  }
}
