import { continuousTime, createRegistry, policyIteration, solve } from "mdpkit";
import { expect, test } from "vitest";
import { queueControlModels } from "../src/index.js";

const names = ["admission", "service-rate", "routing", "aloha"];
const minimal = createRegistry([policyIteration(), queueControlModels()]);
const full = createRegistry([policyIteration(), continuousTime(), queueControlModels()]);

test.each(names)("%s runs on its defaults with one solver and nothing else", async (name) => {
  const report = await minimal.runModel(name);
  expect(report).toMatchObject({ converged: true, needsTable: false, warnings: [] });
  expect(JSON.parse(JSON.stringify(report.details))).toEqual(report.details);
  for (const chart of report.charts()) expect(chart.points.length).toBeGreaterThan(1);

  const { model, problem } = await minimal.buildModel(name);
  expect((await solve(model, problem)).objective).toBeCloseTo(report.objective, 5);
});

test("every figure has its unit", () => {
  const declared = queueControlModels().flatMap(({ parameters }) => Object.entries(parameters));
  const figures = declared.filter(([, { type }]) => ["number", "numbers", "integer"].includes(type));
  expect(figures.filter(([, { unit }]) => !unit)).toEqual([]);
});

test("a start beyond the first cut-off is honoured", async () => {
  const report = await full.runModel("service-rate", {}, { discountRate: 0.1, initial: { 100: 1 } });
  expect(report.objective).toBe(report.solution.value("100"));
  expect(report.details.cutOff).toBeGreaterThan(200);
});

test.each([
  ["admission", { arrivalRate: -1 }, {}, "invalid-model", /arrival-rate is -1.*from/],
  ["admission", { holdingCost: 0 }, {}, "invalid-model", /holding-cost.*capacity/],
  ["admission", { servers: 2, interarrival: "uniform" }, {}, "invalid-model", /servers must be 1/],
  ["admission", { interarrival: "weibull" }, {}, "invalid-model", /interarrival.*gamma:SHAPE/],
  ["admission", { interarrival: "gamma:0" }, {}, "invalid-model", /shape from 0.01/],
  ["admission", { arrivals: "0.5,0.2" }, {}, "invalid-model", /arrivals.*sums to 0.7/],
  ["admission", { arrivals: "bernoulli" }, {}, "invalid-model", /at most 1/],
  ["admission", { time: "continuous", services: "fixed" }, {}, "invalid-model", /services is for discrete/],
  ["admission", { time: "discrete", servers: 2 }, {}, "invalid-model", /servers is for continuous/],
  ["admission", { capacity: 1e9 }, {}, "too-large", /6,000,000,006 transitions/],
  ["admission", {}, { horizon: 5 }, "invalid-model", /time must be discrete/],
  ["admission", {}, { discount: 0.9 }, "invalid-problem", /discountRate/],
  ["admission", {}, { initial: { nowhere: 1 } }, "invalid-problem", /"nowhere"/],
  ["service-rate", { arrivalRate: 6 }, {}, "invalid-model", /arrival-rate.*grows without end/],
  ["service-rate", { serviceRates: [4, 2, 6] }, {}, "invalid-model", /service-rates must rise/],
  ["service-rate", { serviceRates: [4, 6] }, {}, "invalid-model", /running-costs has 3/],
  ["routing", { serviceRates: [1, 2, 3] }, {}, "invalid-model", /service-rates has 3/],
  ["routing", { capacity: 1e5 }, {}, "too-large", /transitions/],
  ["aloha", { terminals: 1e9 }, {}, "too-large", /transitions/],
  ["aloha", {}, { criterion: "total" }, "invalid-problem", /answers under average/],
])("%s refuses %j %j", async (name, parameters, problem, code, message) => {
  await expect(full.runModel(name, parameters, problem)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
