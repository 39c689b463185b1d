// Seeded models as compressed rows, and the plain loops that the kernel is checked against.
import { complete } from "@mdpkit/core";
import { rowsFrom } from "@mdpkit/testing";
import { expect } from "vitest";
import { Kernel } from "../src/index.js";

export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Rows of every length from 1 to 11, so that each tail of the vector loop is met. With `distinct`, they repeat. */
export function randomRows(stateCount, seed, { distinct = 0 } = {}) {
  const random = randomNumbers(seed);
  const below = (count) => Math.floor(random() * count);
  const newRow = () => {
    const weights = Array.from({ length: 1 + below(11) }, random);
    const sum = weights.reduce((a, b) => a + b);
    return weights.map((weight) => [below(stateCount), weight / sum]);
  };
  const stock = Array.from({ length: distinct }, newRow);
  const choice = () => [random() - 0.5, distinct ? stock[below(distinct)] : newRow()];
  return rowsFrom(stateCount, () => Array.from({ length: 1 + below(4) }, choice));
}

/** A fair walk on a square, which mixes slowly. `place` renumbers its cells. */
export function walkOnSquare(side, place = (cell) => cell) {
  const cellAt = new Map(Array.from({ length: side * side }, (_, cell) => [place(cell), cell]));
  const clamp = (x) => Math.max(0, Math.min(side - 1, x));
  return rowsFrom(side * side, (state) => {
    const [x, y] = [cellAt.get(state) % side, Math.floor(cellAt.get(state) / side)];
    const steps = [-1, 1].flatMap((step) => [clamp(x + step) + side * y, x + side * clamp(y + step)]);
    return [[1, steps.map((cell) => [place(cell), 0.25])]];
  });
}

export function meanOf(rows, choice, values) {
  let sum = 0;
  for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
    sum += rows.probabilities[t] * values[rows.targets[t]];
  }
  return sum;
}

/** Gauss-Seidel where `next` is `values`. */
export function plainSweep(rows, values, discount, next = new Float64Array(values.length)) {
  const rule = new Uint32Array(values.length);
  for (let state = 0; state < values.length; state++) {
    let best = -Infinity;
    for (let choice = rows.stateOffsets[state]; choice < rows.stateOffsets[state + 1]; choice++) {
      const value = rows.rewards[choice] + discount * meanOf(rows, choice, values);
      if (value > best) [best, rule[state]] = [value, choice];
    }
    next[state] = best;
  }
  return { next, rule };
}

export function expectClose(got, want, tolerance = 1e-13) {
  expect(got.length).toBe(want.length);
  let worst = 0;
  for (let i = 0; i < want.length; i++) worst = Math.max(worst, Math.abs(got[i] - want[i]));
  expect(worst).toBeLessThanOrEqual(tolerance);
}

/** Gives `body` a kernel, seeded values, and room for a sweep's results. */
export function usingKernel(rows, body, options = {}) {
  const kernel = new Kernel(rows, options);
  try {
    const values = kernel.vector(Array.from({ length: kernel.stateCount }, randomNumbers(99)));
    return body(kernel, values, kernel.vector(), kernel.rule());
  } finally {
    kernel.close();
  }
}

/** Solves the system of each state's first choice. */
export function solveSystem(rows, discount, b, { held = undefined, ...options } = {}) {
  return usingKernel(rows, (kernel, _values, x, rule) => {
    const system = kernel.chain(rule).system(discount, held);
    const residual = complete(system.solve(b, x, options));
    return { x: x.slice(), residual, krylovSteps: system.krylovSteps };
  });
}
