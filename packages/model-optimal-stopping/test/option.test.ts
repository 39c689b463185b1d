import { createRegistry } from "@mdpkit/core";
import { backwardInduction } from "@mdpkit/solver-backward-induction";
import { loadCase } from "@mdpkit/testing";
import { expect, test } from "vitest";
import { solveAmericanOption } from "../src/index.js";

const { solve } = createRegistry([backwardInduction()]);
const price = (terms, problem, options) => solveAmericanOption(solve, terms, problem, options);
const bySolver = { solver: "backward-induction" };

test("prices the put, with a boundary that rises towards the strike", async () => {
  const report = await price({ type: "put", spot: 36, strike: 40, rate: 0.06, volatility: 0.2, years: 1, steps: 1000 });
  expect(report.objective).toBeCloseTo(4.486837, 6);
  expect(report.errorBound).toBeLessThan(1e-8);
  const { boundary, exerciseNow } = report.details;
  const prices = boundary.map((point) => point.price);
  expect([exerciseNow, boundary.length]).toEqual([false, 1000]);
  expect(prices).toEqual(prices.toSorted((a, b) => a - b));
  expect(prices.at(-1)).toBeGreaterThan(39.5);
  // The boundary is where a fresh valuation changes its mind.
  const at = async (spot) => (await price({ spot, steps: 1000 })).details.exerciseNow;
  expect([await at(prices[0]), await at(prices[0] * Math.exp(0.2 / Math.sqrt(1000)))]).toEqual([true, false]);
});

test("a call without dividends is held, and worth the binomial sum", async () => {
  const [steps, move] = [60, 0.2 / Math.sqrt(60)];
  const up = (Math.exp(0.06 / steps) - Math.exp(-move)) / (2 * Math.sinh(move));
  let [sum, chance] = [0, (1 - up) ** steps];
  for (let k = 0; k <= steps; k++) {
    sum += chance * Math.max(0, 36 * Math.exp((2 * k - steps) * move) - 40);
    chance *= ((steps - k) / (k + 1)) * (up / (1 - up));
  }
  const { objective, errorBound, details } = await price({ type: "call", steps });
  expect(Math.abs(objective - sum * Math.exp(-0.06))).toBeLessThan(errorBound);
  expect(details.boundary).toEqual([]);
});

test("a call is the put with rate and yield, and spot and strike, exchanged", async () => {
  const call = await price({ type: "call", spot: 40, strike: 36, rate: 0, dividendYield: 0.06 });
  expect(call.objective).toBeCloseTo((await price({})).objective, 9);
  expect(call.summary).toMatch(/or more today/);
});

test("without interest, rounding makes no boundary", async () => {
  for (const type of ["put", "call"])
    expect((await price({ type, rate: 0, steps: 2000 })).details.boundary).toEqual([]);
});

test("negative rates can bound the region on both sides", async () => {
  const { details } = await price({ rate: -0.01, dividendYield: -0.05, volatility: 0.1 });
  expect(details.boundary.at(-1).farPrice).toBeGreaterThan(7.5);
  expect(details.boundary.at(-1).farPrice).toBeLessThan(9);
});

test("reproduces the book's call, by recursion and by a solver", async () => {
  const terms = {
    type: "call",
    spot: 40,
    rate: 0,
    steps: 6,
    shares: 100,
    fee: 20,
    tick: 1,
    upProbability: 0.4,
    downProbability: 0.5,
  };
  const report = await price(terms);
  expect(report.objective).toBeCloseTo(62.69152, 9);
  expect(report.details.boundary[0]).toEqual({ time: 0, price: 43 });
  const { solution } = await price(terms, {}, bySolver);
  const { done, ...values } = loadCase("3.4.4-call-option").expect.values;
  for (const [state, value] of Object.entries(values)) expect(solution.value(Number(state))).toBeCloseTo(value, 9);
});

test("a solver finds the same price and boundary", async () => {
  const [own, solved] = [await price({ steps: 80 }), await price({ steps: 80 }, {}, bySolver)];
  expect(Math.abs(own.objective - solved.objective)).toBeLessThan(own.errorBound + solved.errorBound);
  expect(solved.details.boundary.slice(-50)).toEqual(own.details.boundary.slice(-50));
});

test.each([
  [{ volatility: 0 }, {}, /volatility is 0.*above 0/],
  [{ volatility: 0.01, steps: 10 }, {}, /steps is 10.*at least 3[67]/],
  [{ steps: 1e6 }, {}, /nodes, and the limit/],
  [{ upProbability: 0.3 }, {}, /Give a tick/],
  [{}, { discount: 0.9 }, /parameter rate/],
  [{}, { horizon: 3 }, /parameter steps/],
])("refuses %j %j", async (terms, problem, message) => {
  await expect(price(terms, problem)).rejects.toThrow(message);
});

test("can be cancelled", async () => {
  await expect(price({ steps: 40_000 }, {}, { signal: AbortSignal.timeout(10) })).rejects.toMatchObject({
    code: "aborted",
  });
});
