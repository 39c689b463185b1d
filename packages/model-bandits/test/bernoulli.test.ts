import { createRegistry } from "@mdpkit/core";
import { backwardInduction } from "@mdpkit/solver-backward-induction";
import { expect, test } from "vitest";
import { solveBernoulliBandit } from "../src/index.js";

const { solve } = createRegistry([backwardInduction()]);
const run = (arms, problem, options) => solveBernoulliBandit(solve, { arms }, problem, options);

test.each([
  ["1:1,1:2,2:1", 0.9, [0.702889, 0.500129, 0.800056], 3],
  ["1:1", 0.99, [0.86986], 1],
  ["1:3, 0.5 : 0.5", 0, [0.25, 0.5], 2],
])("indices of %s at %d", async (arms, discount, indices, pull) => {
  const report = await run(arms, { discount });
  expect(report).toMatchObject({
    converged: true,
    details: { pull, indices: indices.map((index) => expect.closeTo(index, 6)) },
  });
});

test("a coarse index lies within its bound of a fine one", async () => {
  const fine = await run("1:1,2:30,40:3", { discount: 0.95 }, { epsilon: 1e-10 });
  for (const epsilon of [10, 0.1, 1e-3]) {
    const { details, errorBound } = await run("1:1,2:30,40:3", { discount: 0.95 }, { epsilon });
    expect(errorBound).toBeLessThanOrEqual(epsilon);
    for (const [arm, index] of details.indices.entries())
      expect(Math.abs(index - fine.details.indices[arm])).toBeLessThan(errorBound);
  }
});

test("prefers the arm that teaches more, and says so", async () => {
  expect((await run()).summary).toMatch(/^Pull arm 1.*Arm 2 is likelier/);
});

/** Tries every history. */
function armValues(arms, left, discount) {
  const best = (arm, won) => {
    const after = arms.map(([a, b], i) => (i === arm ? [a + won, b + 1 - won] : [a, b]));
    return left > 1 ? discount * Math.max(...armValues(after, left - 1, discount)) : 0;
  };
  return arms.map(([a, b], arm) => (a * (1 + best(arm, 1)) + b * best(arm, 0)) / (a + b));
}

test.each([
  [[[2, 3]], 5, 1],
  [
    [
      [1, 1],
      [6, 5],
    ],
    1,
    1,
  ],
  [
    [
      [1, 1],
      [6, 5],
    ],
    8,
    1,
  ],
  [
    [
      [3, 2],
      [1, 1],
      [0.5, 0.4],
    ],
    6,
    0.9,
  ],
  [
    [
      [3, 2],
      [1, 1],
      [2, 1],
      [5, 2],
    ],
    5,
    1,
  ],
])("plans %j for %d pulls", async (arms, horizon, discount) => {
  const report = await run(arms.map((arm) => arm.join(":")).join(), { horizon, ...(discount < 1 && { discount }) });
  const right = armValues(arms, horizon, discount);
  expect(report.details.armValues).toEqual(right.map((value) => expect.closeTo(value, 12)));
  expect(report.objective).toBeCloseTo(Math.max(...right), 12);
  expect(report.solution.action(arms.map(() => [0, 0]))).toBe(report.details.pull);
});

test("stays with a winner, and leaves a loser", async () => {
  const { summary, solution } = await run("1:1,1:1", { horizon: 2 }, { exact: true });
  expect(summary).toMatch(/pull arm 1, then arm 1 after a success or arm 2 after a failure/);
  expect(solution.exact.values[0]).toBe("13/12");
});

test("a long horizon needs no table", async () => {
  const { objective, solution } = await run("1:1,1:1", { horizon: 60 });
  // Between never learning, 1/2 a pull, and knowing the better arm, 2/3.
  expect([objective > 38, objective < 40, solution]).toEqual([true, true, undefined]);
});

test.each([
  ["1:0", {}, /arms holds "1:0"/],
  ["", {}, /alpha:beta/],
  ["1:1", { criterion: "average" }, /discounted, finite-horizon/],
  ["1:1", { policy: {} }, /take no policy/],
  ["1:1", { discount: 0.999999 }, /beliefs, and the limit/],
  ["1:1,1:1,1:1", { horizon: 500 }, /states, and the limit/],
])("refuses %j %j", async (arms, problem, message) => {
  await expect(run(arms, problem)).rejects.toThrow(message);
});
