import { rowsFrom } from "@mdpkit/testing";
import { describe, expect, test } from "vitest";
import { expectClose, meanOf, randomNumbers, randomRows, solveSystem, walkOnSquare } from "./support.js";

/** (I − λP)x, or its transpose, for each state's first choice. */
function multiply(rows, discount, x, transposed) {
  if (!transposed) return x.map((own, state) => own - discount * meanOf(rows, rows.stateOffsets[state], x));
  const product = x.slice();
  for (let state = 0; state < x.length; state++) {
    const choice = rows.stateOffsets[state];
    for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
      product[rows.targets[t]] -= discount * rows.probabilities[t] * x[state];
    }
  }
  return product;
}

describe.each([false, true])("transposed: %s", (transposed) => {
  test.each([
    ["a small system, by elimination", randomRows(60, 1), 0.99, false],
    ["a large random one, by Krylov steps", randomRows(5000, 2), 0.99, true],
    ["one that mixes slowly", walkOnSquare(120), 0.99999, true],
    ["the same, renumbered", walkOnSquare(120, (cell) => (cell * 7919) % 14400), 0.99999, true],
  ])("recovers a known solution of %s", (_, rows, discount, isIterative) => {
    const want = Float64Array.from({ length: rows.stateOffsets.length - 1 }, randomNumbers(7));
    const { x, krylovSteps } = solveSystem(rows, discount, multiply(rows, discount, want, transposed), { transposed });
    expectClose(x, want, 1e-8);
    expect(krylovSteps > 0).toBe(isIterative);
  });
});

test("a tolerance is met, and spares work", () => {
  const rows = randomRows(5000, 2);
  const b = Float64Array.from({ length: 5000 }, randomNumbers(3));
  const rough = solveSystem(rows, 0.99, b, { tolerance: 1e-3 });
  expectClose(multiply(rows, 0.99, rough.x, false), b, 1e-3);
  expect(rough.krylovSteps).toBeLessThan(solveSystem(rows, 0.99, b).krylovSteps);
});

test("a fair walk between two held ends lasts i(n − i) steps", () => {
  const size = 20_000;
  const rows = rowsFrom(size + 1, (i) => [[1, [Math.max(0, i - 1), Math.min(size, i + 1)].map((to) => [to, 0.5])]]);
  const held = Uint8Array.from({ length: size + 1 }, (_, i) => Number(i % size === 0));
  const { x } = solveSystem(rows, 1, rows.rewards, { held });
  const want = x.map((_, i) => i * (size - i));
  expectClose(x, want, 1e-3);
});

test("a leak of 1e-14 is not lost to cancellation", () => {
  const rows = rowsFrom(3, (state) => [
    [
      1,
      [
        [state === 0 ? 1 : 0, 1 - 1e-14],
        [2, 1e-14],
      ],
    ],
  ]);
  const { x } = solveSystem(rows, 1, rows.rewards, { held: Uint8Array.of(0, 0, 1) });
  expect(x[0] / 1e14).toBeCloseTo(1, 10);
});
