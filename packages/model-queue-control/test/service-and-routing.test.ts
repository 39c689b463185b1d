import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveAloha, solveRouting, solveServiceRate } from "../src/index.js";

/** The cost of the default queue when rate 4 starts at `middle` jobs and rate 6 at `fast`. */
function costOfThresholds(middle, fast) {
  let [weight, total, cost] = [1, 0, 0];
  for (let n = 0; n < 200; n++) {
    const speed = Number(n >= middle) + Number(n >= fast);
    if (n > 0) weight *= 3 / [2, 4, 6][speed];
    total += weight;
    cost += weight * (n + [1, 5, 15][speed]);
  }
  return cost / total;
}

test("the speeds are the best of all thresholds", async () => {
  const pairs = Array.from({ length: 400 }, (_, i) => [i % 20, (i % 20) + Math.floor(i / 20)]);
  const [middle, fast] = pairs.toSorted((a, b) => costOfThresholds(...a) - costOfThresholds(...b))[0];
  const report = await solveServiceRate(solve);
  expect(report.objective).toBeCloseTo(costOfThresholds(middle, fast), 6);
  expect(report.details.bands).toEqual([
    { from: 0, to: middle - 1, rate: 2 },
    { from: middle, to: fast - 1, rate: 4 },
    { from: fast, to: null, rate: 6 },
  ]);
  expect(report.summary).toMatch(`6 with ${fast} or more`);
});

test("a server that costs something to start waits for the N of Yadin and Naor", async () => {
  const parameters = { arrivalRate: 1, serviceRates: [0, 2], runningCosts: [0, 30], switchingCost: 12 };
  const report = await solveServiceRate(solve, parameters);
  // ρ/(1 − ρ) + (N − 1)/2 for holding, 30ρ for running, and 24λ(1 − ρ)/N for switching: least at N = 5.
  expect(report.objective).toBeCloseTo(1 + 2 + 15 + 12 / 5, 6);
  expect(report.summary).toMatch("At rate 0, switch to 2 with 5 or more jobs. At rate 2, switch to 0 with 0 jobs.");
});

test.each([
  ["deterministic", 0],
  ["uniform", 1 / 3],
  ["gamma:0.5", 2],
])("one speed with %s services follows Pollaczek and Khinchine", async (serviceTime, variation) => {
  const report = await solveServiceRate(solve, { serviceTime, serviceRates: [4], runningCosts: [0] });
  expect(report.objective).toBeCloseTo(0.75 + (0.75 ** 2 * (1 + variation)) / (2 * 0.25), 5);
  expect(report.converged).toBe(true);
});

test("discounted M/G/1 with gamma:1 is M/M/1, rewards and lost jobs included", async () => {
  const parameters = { serviceRates: [4], runningCosts: [2], reward: 3, capacity: 4 };
  const markov = await solveServiceRate(solve, parameters, { discountRate: 0.2 });
  const general = await solveServiceRate(solve, { ...parameters, serviceTime: "gamma:1" }, { discountRate: 0.2 });
  expect(general.objective).toBeCloseTo(markov.objective, 6);
});

test("equal servers share jobs by the shorter queue", async () => {
  const report = await solveRouting(solve, { arrivalRate: 1, serviceRates: [1, 1] });
  expect(report.summary).toMatch("shorter queue");
  // Between one shared queue (M/M/2) and a random split.
  expect(report.objective).toBeGreaterThan(4 / 3);
  expect(report.objective).toBeLessThan(2);
});

test("with room for one job each, the faster server comes first", async () => {
  const report = await solveRouting(solve, { arrivalRate: 1, serviceRates: [1, 2], capacity: 1 });
  // The balance equations give weights 10, 4, 2 and 2 to nobody, the fast, the slow and both being busy.
  expect(report.objective).toBeCloseTo((4 + 2 + 2 * 2) / 18, 6);
  expect(report.details.preferred).toBe("second");
});

test("the switching curve is the policy's own, whichever way round the queues are", async () => {
  const report = await solveRouting(solve);
  const mirrored = await solveRouting(solve, { serviceRates: [2, 4] });
  expect(mirrored.details).toEqual({ ...report.details, preferred: "second" });
  expect(report.details.switchAt.length).toBeGreaterThan(2);
  for (const [second, first] of report.details.switchAt.entries()) {
    expect(report.solution.action(`${first} and ${second}`)).toBe("second");
    expect(report.solution.action(`${first - 1} and ${second}`)).toBe("first");
  }
});

test("a large channel does as well as its traffic allows", async () => {
  const report = await solveAloha(solve, { terminals: 200, packetProbability: 0.001 });
  expect(report.objective).toBeGreaterThan(0.199);
  expect(report.objective).toBeLessThan(0.2);
  expect(report.converged).toBe(true);
});

test("resending at once deadlocks the channel", async () => {
  expect((await solveAloha(solve, { retryProbabilities: [1] })).objective).toBeCloseTo(0, 9);
});
