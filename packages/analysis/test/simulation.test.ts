import { defineModel, fromJson } from "@mdpkit/core";
import { arbitraryModel, arbitraryPolicy, evaluateExactly, loadCase, toNumber } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate } from "../src/simulation/index.js";

const twoState = fromJson(loadCase("3.1-two-state-two-decisions").model);
const discounted = { criterion: "discounted", discount: 0.9 };
const rule = { s1: "a11" };
const sure = { confidence: 0.99999 };

function expectCovers({ interval: [low, high] }, value, slack = 1e-9) {
  expect(value).toBeGreaterThanOrEqual(low - slack);
  expect(value).toBeLessThanOrEqual(high + slack);
}

test.each([
  [{ criterion: "finite-horizon", horizon: 4, discount: 0.5 }, {}, 1e-9],
  [{ criterion: "discounted", discount: 0.75 }, {}, 1e-9],
  [{ criterion: "average" }, { runs: 200, steps: 600, warmUp: 240 }, 0.02],
])("agrees with exact evaluation of random policies under %o", async (problem, options, slack) => {
  const pairs = arbitraryModel({ maxStates: 4, terminal: true }).chain((model) =>
    fc.tuple(fc.constant(model), arbitraryPolicy(model, { randomised: true })),
  );
  for (const [model, policy] of fc.sample(pairs, { seed: 5, numRuns: 15 })) {
    const { values, gain } = evaluateExactly(model, problem, policy);
    const result = await simulate(fromJson(model), problem, policy, { ...sure, ...options });
    expectCovers(result, toNumber((gain ?? values)[0]), slack);
  }
});

test.each([
  "11.3.1-semi-markov-evaluate",
  "11.4.1-semi-markov-evaluate",
  "11.5.2-continuous-discounted",
  "11.5.3-continuous-average",
  "7.2.8-random-walk-stopping",
  "7.3.7-parking",
])("agrees with the case %s", async (name) => {
  const { model, problem, expect: right } = loadCase(name);
  const policy = problem.policy ?? Object.fromEntries(Object.entries(right.actions).map(([s, a]) => [s, a.at(-1)]));
  for (const [state, value] of Object.entries(right.gain ?? right.values).slice(0, 5)) {
    const options = problem.criterion === "average" ? { ...sure, runs: 40, steps: 2000 } : { ...sure, runs: 2000 };
    const result = await simulate(fromJson(model), { ...problem, initial: { [state]: 1 } }, policy, options);
    expectCovers(result, value, 1e-6);
    expect(result.standardError).toBeLessThan(0.05 * Math.max(1, Math.abs(value)));
  }
});

test.each([
  [{ type: "gamma", shape: 2.5, rate: 2 }, 0.8 ** 2.5],
  [{ type: "discrete", times: [1, 3], probabilities: [0.25, 0.75] }, 0.25 * Math.exp(-0.5) + 0.75 * Math.exp(-1.5)],
])("draws the sojourn %o", async (sojourn, factor) => {
  const choices = [{ state: "s", action: "a", reward: 1, rewardRate: 2, next: { s: 1 }, sojourn }];
  const model = fromJson({ time: "semi-markov", states: ["s"], choices });
  expectCovers(await simulate(model, { criterion: "discounted", discountRate: 0.5 }, {}, sure), 1 / (1 - factor) + 4);
});

test("a continuous-time choice that never ends earns its rate for ever", async () => {
  const choices = [{ state: "s", action: "a", rewardRate: 3, rates: {} }];
  const model = fromJson({ time: "continuous", states: ["s"], choices });
  expect((await simulate(model, { criterion: "average" }, {})).mean).toBe(3);
  expect((await simulate(model, { criterion: "discounted", discountRate: 0.5 }, {})).mean).toBe(6);
  expect((await simulate(model, { criterion: "total" }, {})).mean).toBe(Infinity);
});

test("95% intervals cover the value about 95 times in 100", async () => {
  let covered = 0;
  for (let seed = 0; seed < 300; seed++) {
    const problem = { criterion: "finite-horizon", horizon: 2 };
    const { interval } = await simulate(twoState, problem, rule, { seed, runs: 100 });
    if (interval[0] <= 7 && 7 <= interval[1]) covered++;
  }
  expect(covered).toBeGreaterThan(270);
  expect(covered).toBeLessThan(296);
});

test("a seed fixes the result", async () => {
  const [first, again, other] = await Promise.all(
    [7, 7, 8].map((seed) => simulate(twoState, discounted, rule, { seed })),
  );
  expect(again).toEqual(first);
  expect(other.mean).not.toBe(first.mean);
});

test("follows a rule for each epoch, and a function of the history", async () => {
  const problem = { criterion: "finite-horizon", horizon: 2 };
  expectCovers(await simulate(twoState, problem, [rule, { s1: "a12" }], sure), 9.5);
  const repeats = (state, { steps, random }) =>
    state === "s2" ? "a21" : (steps[0]?.action ?? (random() < 0.5 ? "a11" : "a12"));
  const result = await simulate(twoState, problem, repeats, { ...sure, runs: 4000 });
  expectCovers(result, (7 + 9) / 2);
  expect(result.path.map(({ epoch }) => epoch)).toEqual([1, 2]);
});

test("says what cutting runs off may cost", async () => {
  const short = await simulate(twoState, discounted, { s1: "a12" }, { steps: 3 });
  expect(short.truncationBound).toBeCloseTo(0.9 ** 3 * 100);
  expectCovers(short, 1);
  expect(short.warnings[0]).toMatch(/1000 of 1000 runs were cut off after 3/);
  const endless = await simulate(twoState, { criterion: "total" }, rule, { steps: 50 });
  expect(endless).toMatchObject({ truncationBound: Infinity, unfinished: 1000 });
  expect(endless.warnings[0]).toMatch(/neither the mean nor the interval/);
});

test("estimates goals and named costs", async () => {
  const ruin = defineModel({
    states: [1, 0, 2, 3, 4],
    actions: (purse) => (purse % 4 ? ["bet"] : []),
    outcomes: (purse) => [-1, 1].map((won) => ({ probability: 0.5, next: purse + won, reward: 1, costs: { fee: 2 } })),
    labels: { rich: (purse) => purse === 4, done: (purse) => purse % 4 === 0 },
  });
  expectCovers(await simulate(ruin, { criterion: "total", reach: "rich" }, {}, sure), 0.25);
  const length = await simulate(ruin, { criterion: "total", until: "done" }, {}, sure);
  expectCovers(length, 3);
  expect(length.costs.fee.mean).toBeCloseTo(2 * length.mean);
  expect((await simulate(ruin, { criterion: "total", until: "rich" }, {})).mean).toBe(Infinity);
});

test("refuses bad settings and actions, and can be cancelled", async () => {
  await expect(simulate(twoState, discounted, rule, { runs: 1 })).rejects.toThrow(/runs is 1/);
  await expect(simulate(twoState, discounted, rule, { confidence: 95 })).rejects.toThrow(/confidence is 95/);
  await expect(simulate(twoState, discounted, [rule])).rejects.toThrow(/horizon of 1/);
  await expect(simulate(twoState, discounted, () => "a9")).rejects.toThrow(/"s1" at epoch 1.*"a11", "a12"/);
  const cancelled = simulate(twoState, { criterion: "average" }, rule, { steps: 1e9, signal: AbortSignal.timeout(20) });
  await expect(cancelled).rejects.toMatchObject({ code: "aborted" });
});
