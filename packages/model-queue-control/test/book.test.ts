import { loadCase } from "@mdpkit/testing";
import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveAdmission, solveAloha, solveServiceRate } from "../src/index.js";

async function reproduce(name, run, parameters, stateOf = (state) => state, actionOf = (action) => action) {
  const { problem, expect: expected } = loadCase(name);
  const report = await run(solve, parameters, problem);
  for (const [state, figure] of Object.entries(expected.values ?? expected.gain)) {
    expect(report.solution.value(stateOf(state))).toBeCloseTo(figure, 6);
    expect(expected.actions[state].map(actionOf)).toContain(report.solution.action(stateOf(state)));
  }
  return report;
}

test.each(["average", "discounted"])("M/M/1 admission (11.5.4), %s", async (criterion) => {
  const { details } = await reproduce(`11.5.4-admission-${criterion}`, solveAdmission, { capacity: 10 });
  expect(details).toEqual({ limit: 4 });
});

test("admission by the period (3.7.1) fills up to 2", async () => {
  const parameters = { arrivals: "1/4,1/4,1/4,1/4", services: "0,1", reward: 9, capacity: 7 };
  const stateOf = (state) => state.replace(/(\d+),(\d+)/, "$1 inside $2 waiting");
  const { details, summary } = await reproduce("3.7.1-admission-control", solveAdmission, parameters, stateOf);
  expect(details.limit).toBe(2);
  // In the last period, only the job that can be finished is worth having.
  expect(details.periods.slice(6)).toEqual([{ limit: 2 }, { limit: 1 }]);
  expect(summary).toMatch(/holds 2 jobs.*periods 1 to 7 of 8/);
});

test("service rates by the period (3.7.2) show hysteresis, and give up near the capacity", async () => {
  const rates = [0.3, 0.8];
  const parameters = {
    ...{ arrivals: "bernoulli", services: "bernoulli", arrivalRate: 0.5, serviceRates: rates, runningCosts: [0, 3] },
    ...{ switchingCost: 2, reward: 2, capacity: 5 },
  };
  const stateOf = (state) => state.replace(/,(\d)/, (_, speed) => ` at rate ${rates[speed]}`);
  const actionOf = (speed) => `${rates[speed]}`;
  const { summary } = await reproduce("3.7.2-service-rate-control", solveServiceRate, parameters, stateOf, actionOf);
  expect(summary).toMatch("At rate 0.3, switch to 0.8 with 2 to 4 jobs. At rate 0.8, switch to 0.3 with 0 jobs.");
});

test("slotted ALOHA (1.5)", async () => {
  const { summary } = await reproduce("1.5-slotted-aloha", solveAloha, { terminals: 5, packetProbability: 0.15 });
  expect(summary).toMatch("0.9 with 1 backlogged, 0.3 with 2 and 0.2 with 3 to 5");
});
