import { defineModel, fromJson } from "@mdpkit/core";
import { arbitraryModel, expectCase, expectWithin, Fraction, loadCases } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { average, roughen, seeded, solve, solveChecked } from "./average-support.js";

const isPlainAverage = ({ model, problem }) =>
  problem.criterion === "average" &&
  !problem.policy &&
  !problem.constraints &&
  (model.time ?? "discrete") === "discrete";

test.each(loadCases(isPlainAverage))("$title", async (example) => {
  const solution = await solve(fromJson(example.model), example.problem);
  const byName = (figures) => Object.fromEntries(example.model.states.map((name, state) => [name, figures[state]]));
  const { policy, objective } = solution;
  expectCase({ gain: byName(solution.gain), bias: byName(solution.bias), policy, objective }, example);
  expect(solution.converged).toBe(true);
});

const forModels = (options, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitraryModel({ maxStates: 5, ...options }), fc.nat(), check), { seed: 9, numRuns });

test.each([1e-9, 1, 1e9])("the bound holds and is met with rewards near %d", (rewardScale) =>
  forModels({ rewardScale, probabilities: "fraction" }, 80, async (json) => {
    const { errorBound } = await solveChecked(json);
    expect(errorBound).toBeLessThanOrEqual(Math.min(1e-6, 1e-4 * rewardScale));
  }),
);

test("the bound holds and is met with leaks down to 1e-12", () =>
  forModels({ maxStates: 4 }, 100, async (json, seed) => {
    expect((await solveChecked(roughen(json, seeded(seed), 12, [1, 1e3]))).converged).toBe(true);
  }));

test("the bound holds when the solve is stopped early", () =>
  forModels({}, 100, async (json, seed) => {
    const maxIterations = 1 + (seed % 4);
    expect((await solveChecked(json, { maxIterations })).iterations).toBeLessThanOrEqual(maxIterations);
  }));

test("small models are settled with leaks down to 1e-60", () =>
  forModels({ maxStates: 4, maxActions: 2 }, 60, async (json, seed) => {
    expect((await solveChecked(roughen(json, seeded(seed), 60, [1]))).converged).toBe(true);
  }));

const n = 5000;
const along = (choicesOf) =>
  defineModel({
    states: Array.from({ length: n }, (_, place) => place),
    actions: (place) => Object.keys(choicesOf(place)),
    outcomes: (place, action) => {
      const [reward, ...moves] = choicesOf(place)[action];
      return moves.map(([step, probability]) => ({
        reward,
        probability,
        next: Math.max(0, Math.min(n - 1, place + step)),
      }));
    },
  });

test("a long river is swum from end to end, though a rule that starts half-way cannot be evaluated", async () => {
  const river = along((place) => ({
    drift: [place === 0 ? 0.005 : 0, [-1, 1]],
    swim: [place === n - 1 ? 1 : 0, [1, 0.35], [0, 0.6], [-1, 0.05]],
  }));
  const solution = await solve(river, average);
  expect(solution.value(0)).toBeCloseTo(6 / 7, 9);
  expect(solution).toMatchObject({ converged: true, warnings: [] });
});

test("news of a far reward crosses a chain of resting places in a few iterations", async () => {
  const road = along((place) => ({ rest: [place === n - 1 ? 1 : 0.5, [0, 1]], go: [0, [1, 1]] }));
  const solution = await solve(road, average);
  expect([solution.value(0), solution.bias[0], solution.converged]).toEqual([1, 1 - n, true]);
  expect(solution.iterations).toBeLessThan(20);
});

test("a fair gambler's gain is the chance of winning", async () => {
  const isOver = (place) => place === 0 || place === n - 1;
  const game = along((place) =>
    isOver(place) ? { end: [Math.sign(place), [0, 1]] } : { bet: [0, [1, 0.5], [-1, 0.5]] },
  );
  const { gain, errorBound } = await solve(game, average);
  expectWithin(
    gain,
    Array.from(gain, (_, place) => new Fraction(place, n - 1)),
    errorBound,
  );
  expect(errorBound).toBeLessThan(1e-12);
});

test("where every way leads to the same gain, the cheapest is taken", async () => {
  const choices = [
    { state: "home", action: "toll", reward: -5, next: { east: 1 } },
    { state: "home", action: "trap", reward: 9, next: { ditch: 1 } },
    { state: "home", action: "lane", reward: -1, next: { west: 1 } },
    { state: "ditch", action: "stay", reward: -1, next: { ditch: 1 } },
  ];
  const solution = await solve(fromJson({ states: ["home", "east", "west", "ditch"], choices }), average);
  expect([solution.action("home"), solution.bias[0]]).toEqual(["lane", -1]);
});

test("a sure way to the best class is taken, though it lasts some 1e1800 steps", async () => {
  const climb = along((place) => {
    if (place === 0 || place === n - 1) return { stay: [place === 0 ? 0.5 : 1, [0, 1]] };
    return { quit: [0, [-n, 1]], climb: [0, [1, 0.3], [place === 1 ? 0 : -1, 0.7]] };
  });
  const solution = await solve(climb, average);
  expect([solution.converged, solution.value(1), solution.action(1)]).toEqual([true, 1, "climb"]);
});

test("a gamble that seldom moves is proved beside thousands of other states", async () => {
  const waiting = along((place) => {
    if (place === 0 || place === n - 1) return { stay: [place === 0 ? 1 : 2, [0, 1]] };
    return { wait: [0, [0, 1 - 3e-12], [-n, 1e-12], [n, 2e-12]], quit: [0, [-n, 1]] };
  });
  const solution = await solve(waiting, average);
  expect([solution.converged, solution.value(1)]).toEqual([true, expect.closeTo(5 / 3, 12)]);
});
