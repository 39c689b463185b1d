import { defineModel, fromJson } from "@mdpkit/core";
import { arbitraryModel, asStored, exact, expectWithin, loadCase, loadCases, solveExactly } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { awkwardModels } from "../../bellman/test/awkward-models.js";
import { forAll, solve, solveAndVerify, solveCases, twoState } from "../../bellman/test/solver-checks.js";
import { backwardInduction } from "../src/index.js";

const solver = backwardInduction();
const horizonOf = (horizon, discount) => ({ criterion: "finite-horizon", horizon, discount });

test("solves every finite-horizon case", async () => {
  const cases = loadCases(({ problem }) => problem.criterion === "finite-horizon" && !problem.policy);
  expect(await solveCases(solver, cases)).toHaveLength(cases.length);
});

test("every epoch has the exact values, within the bound, and every optimal action", () => {
  const models = fc.oneof(
    arbitraryModel({ terminal: true }),
    arbitraryModel({ terminal: true, rewardScale: 1e9 }),
    arbitraryModel({ terminal: true, probabilities: "fraction" }).map(asStored),
  );
  const problems = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.constantFrom(0, 0.5, 0.9999, 1));
  return forAll(
    [models, problems, fc.constantFrom(undefined, 1, 2)],
    async (model, [horizon, discount], maxIterations) => {
      const problem = horizonOf(horizon, discount);
      const solution = await solveAndVerify(model, problem, { solver, maxIterations });
      expect(solution.converged).toBe(true);
      for (const [t, { values, actions }] of solveExactly(model, problem).epochs.entries()) {
        expectWithin(solution.epochs(t + 1).values, values, solution.errorBound);
        for (const state of model.states) {
          expect(solution.optimalActions(state, t + 1)).toEqual(expect.arrayContaining(actions[state]));
        }
      }
    },
    200,
  );
});

test("the bound holds where the data vary by epoch", () => {
  const sized = (options) => arbitraryModel({ minStates: 3, maxStates: 3, terminal: true, ...options });
  const stages = fc.oneof(sized(), sized({ rewardScale: 1e9 }), sized({ probabilities: "fraction" }).map(asStored));
  return forAll([stages, stages, fc.constantFrom(0.9, 1)], async (model, other, discount) => {
    const choices = [...model.choices, ...other.choices.map((choice) => ({ ...choice, epoch: 2 }))];
    expect((await solveAndVerify({ ...model, choices }, horizonOf(4, discount), { solver })).converged).toBe(true);
  });
});

test("values carry over between small stages and large ones", async () => {
  const model = defineModel({
    states: [0],
    actions: (_, epoch) => Array.from({ length: epoch % 3 === 0 ? 1000 : 2 }, (_, action) => action),
    outcomes: (_, action) => [{ probability: 1, next: 0, reward: action }],
  });
  const solution = await solve(model, horizonOf(7), { solver });
  expect([solution.value(0), solution.action(0, 6), solution.action(0, 7)]).toEqual([2 * 999 + 5, 999, 1]);
});

test.each(awkwardModels)("solves %s, and lists every tie", async (_, model) => {
  for (const problem of [0, 0.9999, 1].map((discount) => horizonOf(20, discount))) {
    const solution = await solveAndVerify(model, problem, { solver });
    const { actions } = solveExactly(model, problem);
    expect(solution.converged).toBe(true);
    for (const state of model.states) expect(solution.optimalActions(state)).toEqual(actions[state]);
  }
});

test("takes choices that vary by epoch, in floating point and in fractions", () => {
  const sized = arbitraryModel({ minStates: 3, maxStates: 3, terminal: true });
  return forAll([sized, sized, fc.integer({ min: 1, max: 4 })], async (usual, other, epoch) => {
    const special = other.choices.filter(({ state }) => state !== "s1").map((choice) => ({ ...choice, epoch }));
    const [model, problem] = [{ ...usual, choices: [...usual.choices, ...special] }, horizonOf(3, 0.5)];
    expect((await solveAndVerify(model, problem, { solver })).converged).toBe(true);
    const { values } = (await solve(fromJson(model), problem, { solver, exact: true })).exact;
    expect(values).toEqual(solveExactly(model, problem).values.map((value) => value.toFraction()));
  });
});

test("lists no action that is not optimal", () =>
  forAll([arbitraryModel({ terminal: true })], async (model) => {
    const solution = await solve(fromJson(model), horizonOf(3), { solver });
    const { actions } = solveExactly(model, horizonOf(3));
    for (const state of model.states) expect(solution.optimalActions(state)).toEqual(actions[state]);
  }));

test("section 4.6.1: order 3, then 2, then nothing, for 67/16", async () => {
  const { model, problem } = loadCase("4.6.1-inventory");
  const solution = await solve(fromJson(model), problem, { solver });
  expect([...solution.values].map((value) => 16 * value)).toEqual([67, 129, 194, 227]);
  expect([1, 2, 3].map((epoch) => solution.action(model.states[0], epoch).match(/\d/)[0])).toEqual(["3", "2", "0"]);
  expect((await solve(fromJson(model), problem, { solver, exact: true })).exact.values[0]).toBe("67/16");
});

test("rounding does not pile up over a long horizon", async () => {
  const model = defineModel({
    states: [0],
    actions: () => ["go"],
    outcomes: () => [{ probability: 1, next: 0, reward: 1000.1 }],
  });
  const solution = await solve(model, horizonOf(100_000), { solver, epsilon: 1e-6 });
  expect(solution.converged).toBe(true);
  expectWithin(solution.values, [exact(1000.1).mul(100_000)], solution.errorBound);
});

test("can be cancelled part way", async () => {
  const abort = new AbortController();
  const options = {
    solver,
    signal: abort.signal,
    onProgress: ({ measures }) => measures.epoch === 90 && abort.abort(),
  };
  await expect(solve(twoState, horizonOf(100), options)).rejects.toMatchObject({ code: "aborted" });
});
