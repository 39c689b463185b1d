import { createRegistry, fromJson } from "@mdpkit/core";
import { asStored, evaluateExactly, expectWithin, solveExactly, toNumber } from "@mdpkit/testing";
import { expect } from "vitest";
import { solveAverage } from "../src/average/solve.js";

export const average = { criterion: "average" };

const solver = { kind: "solver", name: "average", description: "", criteria: ["average"], suitability: () => 1 };
export const { solve } = createRegistry([{ ...solver, solve: solveAverage }]);

/** Solves, and holds the gain, the policy and its bias to the exact figures. */
export async function solveChecked(json, options) {
  const solution = await solve(fromJson(json), average, options);
  const stored = asStored(json);
  const best = solveExactly(stored, average);
  const own = evaluateExactly(stored, average, solution.policy);
  expectWithin(solution.gain, best.gain, solution.errorBound);
  expectWithin(own.gain, best.gain, solution.errorBound);
  const size = Math.max(...[...own.bias, ...own.gain].map((figure) => Math.abs(toNumber(figure))));
  if (solution.warnings.length === 0) expectWithin(solution.bias, own.bias, 1e-11 * size + 1e-12);
  expect(solution.errorBound).toBeLessThan(Infinity);
  return solution;
}

/** Probabilities in proportion to powers of ten down to 10^-depth, and rewards of the given sizes. */
export function roughen(json, random, depth, sizes) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const choices = json.choices.map((choice) => {
    const weights = Object.entries(choice.next).map(([next, p], i) => [
      next,
      i > 0 && random() < 0.6 ? p * 10 ** -Math.ceil(random() * depth) : p,
    ]);
    const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
    const next = Object.fromEntries(weights.map(([state, weight]) => [state, weight / total]));
    return { ...choice, next, reward: (choice.reward ?? 0) * pick(sizes) };
  });
  return { ...json, choices };
}

export function seeded(seed) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
