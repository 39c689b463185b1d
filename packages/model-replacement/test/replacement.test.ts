import { createRegistry } from "@mdpkit/core";
import { resultJson } from "@mdpkit/formats";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import { expectCase, loadCase } from "@mdpkit/testing";
import { buildModel, solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveBusEngine, solveReplacement } from "../src/index.js";

test("the limits of 4.7.5 do not move one way in time", async () => {
  const scrapValues = [4, 3.5, 3, 2.5, 2, 1.5, 1, 0.5, 0];
  const report = await solveReplacement(solve, { income: 10, worst: 8, scrapValues }, { horizon: 6 });
  expectCase(resultJson(report.solution), loadCase("4.7.5-replacement"));
  expect(report.details.periods.map(({ replaceAt }) => replaceAt)).toEqual([4, 4, 4, 3, 4, 6]);
  expect(report.summary).toContain("4, 4, 4, 3, 4, 6");
});

test("6.10.4, with one solver and the model's own cut-off", async () => {
  const runningCosts = Array.from({ length: 11 }, (_, wear) => wear / 5);
  const given = { income: 1, replacementCost: 2, wear: "poisson:0.5", runningCosts };
  const report = await solveReplacement(createRegistry([policyIteration()]).solve, given, { discount: 0.9 });
  const { values } = loadCase("6.10.4-replacement-lower").expect;
  for (let wear = 0; wear <= 10; wear++) expect(report.solution.value(wear)).toBeCloseTo(values[wear], 6);
  expect(report).toMatchObject({
    summary: "Replace at condition 3 or more. That earns 6.16 in all, in today's money.",
    warnings: [],
  });
});

test.each([8, 50, 5000])("by age, a machine costing %d is kept for the cheapest cycle", async (replacementCost) => {
  const costs = Array.from({ length: 300 }, (_, i) => replacementCost / (i + 1) + i / 2);
  const report = await solveReplacement(solve, { by: "age", replacementCost });
  expect(report.objective).toBeCloseTo(Math.min(...costs), 6);
  expect(costs[report.details.replaceAt - 1]).toBeCloseTo(Math.min(...costs), 9);
});

test.each([2.5, 0.7])("a Weibull life of shape %d matches the renewal formula", async (shape) => {
  const alive = (age) => Math.exp(-((age / 20) ** shape));
  let length = 0;
  const costs = Array.from({ length: 4000 }, (_, age) => {
    length += alive(age);
    return (8 + 40 * (1 - alive(age + 1))) / length;
  });
  const report = await solveReplacement(solve, { by: "age", costIncrease: 0, weibull: [shape, 20], failureCost: 40 });
  expect(report.objective).toBeCloseTo(Math.min(...costs), 6);
  expect(report.details.replaceAt).toBe(shape > 1 ? costs.indexOf(Math.min(...costs)) + 1 : null);
});

test("repair comes before replacement, and the cut-off does not matter", async () => {
  const given = { repairCost: 4, replacementCost: 14, resaleValues: [3, 2, 1], wear: "poisson:1" };
  const [own, wide] = [await solveReplacement(solve, given), await solveReplacement(solve, { ...given, worst: 200 })];
  expect(own.objective).toBeCloseTo(wide.objective, 7);
  const { repairAt, replaceAt } = own.details;
  const actions = [repairAt - 1, repairAt, replaceAt - 1, replaceAt].map((wear) => wide.solution.action(wear));
  expect(actions).toEqual(["keep", "repair", "repair", "replace"]);
});

test("a policy with no control limit is shown as a table", async () => {
  const report = await solveReplacement(solve, { runningCosts: [0, 30, 1], wear: "0.5,0.25,0.25" }, { discount: 0.9 });
  expect(report.solution.policy).toEqual({ 0: "keep", 1: "replace", 2: "keep" });
  expect(report).toMatchObject({ needsTable: true, details: { replaceAt: null } });
});

test("a given policy is evaluated", async () => {
  const report = await solveReplacement(solve, { by: "age" }, { policy: { 0: "keep", 1: "keep", 2: "replace" } });
  expect(report.summary).toMatch(/^This is the given policy.* Replace at age 2 or more. That costs 4.50 a period.$/);
  const idle = await solveReplacement(solve, { by: "age" }, { policy: { 0: "keep", 1: "keep" } });
  expect(idle.warnings[0]).toMatch(/cut off at 1/);
});

test("a bus that drives a band a month has the cheapest cycle", async () => {
  const costs = Array.from({ length: 200 }, (_, i) => 9499 / (i + 1) + 200 + (165 * 0.05 * i) / 2);
  const report = await solveBusEngine(solve, { monthlyMiles: 5000 });
  expect(report.objective).toBeCloseTo(Math.min(...costs), 6);
  expect(report.details.replaceAt).toBe(5000 * (costs.indexOf(Math.min(...costs)) + 1));
});

test("the built bus model has the same answer, in miles", async () => {
  const [{ model, problem }, report] = [await buildModel("bus-engine"), await solveBusEngine(solve)];
  expect(model.stateName(2)).toBe("10000");
  expect((await solve(model, problem)).objective).toBeCloseTo(report.objective, 6);
  expect(report.summary).toMatch(/^Replace at \d{3},000 miles or more\. That costs [\d.]+ a month\.$/);
});

test.each([
  [{ wear: "0.5,0.4" }, /wear .* summing to 1/],
  [{ by: "age", wear: "poisson:1" }, /wear applies only/],
  [{ failureCost: 5 }, /failure-cost needs/],
  [{ scrapValues: [3] }, /scrap-values applies only/],
  [{ worst: 1e7 }, /10,000,001 states/],
])("%o is refused", (given, message) => expect(solveReplacement(solve, given)).rejects.toThrow(message));

test("a machine that is flawless for a long time is still replaced before it wears out", async () => {
  const given = { by: "age", weibull: [12, 600], failureCost: 50, runningCosts: [5], costIncrease: 0 };
  const survival = (age) => Math.exp(-((age / 600) ** 12));
  let life = 0;
  const costs = Array.from({ length: 900 }, (_, age) => {
    life += survival(age);
    return (8 + 50 * (1 - survival(age + 1))) / life;
  });
  const { objective, details } = await solveReplacement(solve, given);
  expect(objective).toBeCloseTo(5 + Math.min(...costs), 6);
  expect(Math.abs(details.replaceAt - 1 - costs.indexOf(Math.min(...costs)))).toBeLessThanOrEqual(1);
});

test("a cut-off does not make a repair as good as a new machine", async () => {
  const given = { runningCosts: [0, 5], wear: "poisson:2", repairCost: 1 };
  const wide = await solveReplacement(solve, { ...given, worst: 200 });
  expect((await solveReplacement(solve, given)).objective).toBeCloseTo(wide.objective, 6);
  expect(wide.objective).toBeGreaterThan(1);
});
