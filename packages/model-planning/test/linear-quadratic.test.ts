import { createRegistry } from "@mdpkit/core";
import { expect, test } from "vitest";
import { solveLinearQuadratic } from "../src/index.js";

const { solve } = createRegistry([]);
const golden = (1 + Math.sqrt(5)) / 2;

test("scalars of 1 give ratios of Fibonacci numbers, and then the golden ratio", async () => {
  const { details } = await solveLinearQuadratic(solve, {}, { horizon: 3 });
  for (const [i, cost] of [21 / 13, 8 / 5, 3 / 2].entries())
    expect(details.periods[i].costMatrix[0][0]).toBeCloseTo(cost, 14);
  const report = await solveLinearQuadratic(solve);
  expect(Math.abs(report.objective - golden)).toBeLessThanOrEqual(report.errorBound);
  expect(report.errorBound).toBeLessThan(1e-12);
});

test("the bound holds when the recursion is stopped early", async () => {
  const report = await solveLinearQuadratic(solve, {}, {}, { maxIterations: 3 });
  expect(report.converged).toBe(false);
  expect(Math.abs(report.objective - golden)).toBeLessThanOrEqual(report.errorBound);
});

test("noise adds its closed form", async () => {
  expect((await solveLinearQuadratic(solve, { noise: 2 }, { criterion: "average" })).objective).toBeCloseTo(
    2 * golden,
    10,
  );
  expect((await solveLinearQuadratic(solve, { noise: 2 }, { horizon: 2 })).objective).toBeCloseTo(
    8 / 5 + 2 * (1 + 3 / 2),
    12,
  );
  // At a discount of a half, P = 1 + P / (2 + P).
  expect((await solveLinearQuadratic(solve, { noise: 2 }, { discount: 0.5 })).objective).toBeCloseTo(
    3 * Math.SQRT2,
    10,
  );
});

test("a cart's gain costs what is reported, and any other costs more", async () => {
  const report = await solveLinearQuadratic(solve, {
    dynamics: "[[1,1],[0,1]]",
    controlEffect: [0, 1],
    start: [3, -1],
  });
  const rollOut = ([onPlace, onSpeed]) => {
    let [place, speed, cost] = [3, -1, 0];
    for (let period = 0; period < 200; period++) {
      const push = -onPlace * place - onSpeed * speed;
      cost += place ** 2 + speed ** 2 + push ** 2;
      [place, speed] = [place + speed, speed + push];
    }
    return cost;
  };
  const [gain] = report.details.gainMatrix;
  expect(rollOut(gain)).toBeCloseTo(report.objective, 9);
  for (const nudge of [-0.01, 0.01]) {
    expect(Math.min(rollOut([gain[0] + nudge, gain[1]]), rollOut([gain[0], gain[1] + nudge]))).toBeGreaterThan(
      report.objective,
    );
  }
});

test.each([
  [{ dynamics: 2, controlEffect: 0 }, {}, /No control keeps the cost finite/],
  [{ noise: 1 }, {}, /total cost has no end/],
  [{ controlCost: 0 }, {}, /control-cost must be .* definite/],
  [{ dynamics: "[[1,0],[0]]" }, {}, /dynamics must be .* 2 rows/],
  [{}, { policy: {} }, /takes no policy/],
  [{}, { discount: 1.5 }, /discount/],
])("%o %o is refused", (given, problem, message) =>
  expect(solveLinearQuadratic(solve, given, problem)).rejects.toThrow(message),
);
