// Judges a solution by the figures that a known answer lists.
import type { Solution } from "@mdpkit/core";
import { type Fault, fault } from "../findings.js";
import { type Case, parseFigure, wrongActions, wrongFigures } from "../reference/index.js";
import { isCutShort, type KnownAnswer, type Trial } from "./trial.js";

const FIELDS = ["values", "gain", "bias"] as const;

export function* knownFaults(trial: Trial, expect: KnownAnswer["expect"], solution: Solution): Generator<Fault> {
  const { model, objective, policy, errorBound } = solution;
  const named = (figures: Float64Array = new Float64Array()): Record<string, number> =>
    Object.fromEntries(Array.from(figures, (figure, s) => [model.stateName(s), figure]));
  const [values, gain, bias] = FIELDS.map((field) => named(solution[field]));
  if (!isCutShort(trial)) {
    const [result, entry] = [{ values, gain, bias, objective, policy }, { problem: trial.problem, expect } as Case];
    const wrong = [
      ...Array.from(wrongFigures(result, entry), (text) => fault("values", `${text}.`)),
      ...Array.from(wrongActions(result, entry), (text) => fault("policy", `it ${text}.`)),
    ];
    if (wrong.length > 0) return yield* wrong;
  }
  const bounded = [
    ...Object.entries(expect.values ?? {}).map(([state, want]) => [values[state], want] as const),
    ...Object.entries(expect.gain ?? {}).map(([state, want]) => [gain[state], want] as const),
    ...(expect.objective === undefined ? [] : [[objective as number, expect.objective] as const]),
  ];
  for (const [got, figure] of bounded) {
    const want = parseFigure(figure);
    if (got === want || Math.abs(got - want) <= errorBound + (expect.tolerance ?? 1e-12) * Math.max(1, Math.abs(want)))
      continue;
    yield fault("bound", `it gives ${got} for ${want}, with an errorBound of only ${errorBound}.`);
  }
}
