import { fromJson } from "@mdpkit/core";
import { arbitraryModel, loadCase, loadCases, solveExactly } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { replacement, withCommonActions } from "../../bellman/test/monotone-models.js";
import { forAll, solve, solveAndVerify, solveCases, twoState } from "../../bellman/test/solver-checks.js";
import { backwardInduction, monotonicity } from "../src/index.js";

const solver = backwardInduction({ monotone: true });
const problem = { criterion: "finite-horizon", horizon: 8 };

test("the book's two monotone models pass the tests", () => {
  const trendsOf = (name) => monotonicity(fromJson(loadCase(name).model));
  expect(trendsOf("4.7.4-price-determination")).toMatchObject({ policy: "nondecreasing", values: "nondecreasing" });
  expect(trendsOf("4.7.5-replacement")).toMatchObject({ policy: "nondecreasing", values: "nonincreasing" });
});

test.each([
  [["keep", "replace"], "max", "nondecreasing", "nonincreasing"],
  [["replace", "keep"], "max", "nonincreasing", "nonincreasing"],
  [["keep", "replace"], "min", "nondecreasing", "nondecreasing"],
])("replacement with %j, under %s, is %s and saves work", async (actions, objective, policy, values) => {
  const model = replacement(10, { actions, objective });
  expect(monotonicity(fromJson(model))).toMatchObject({ policy, values });
  const solution = await solveAndVerify(model, problem, { solver });
  expect(solution.converged).toBe(true);
  expect(solution.statistics.skippedChoices).toBeGreaterThan(30);
});

test("a tie in one state does not shut out the next state's only best action", async () => {
  const choice = (state, action, reward) => ({ state, action, reward, next: { [state]: 1 } });
  const choices = [choice("s0", "a0", 0), choice("s0", "a1", 0), choice("s1", "a0", 2), choice("s1", "a1", 1)];
  expect((await solveAndVerify({ states: ["s0", "s1"], choices }, problem, { solver })).value("s1")).toBe(16);
});

test("a failed test names its place, and the solver declines", async () => {
  const model = replacement(4);
  model.choices[4].reward = 5;
  const { policy, failures } = monotonicity(fromJson(model));
  expect([policy, failures.rewardsNonincreasing]).toEqual([undefined, 'from state "w1" to "w2", under "keep"']);
  await expect(solve(fromJson(model), problem, { solver })).rejects.toThrow(/do not prove that a monotone policy/);
  await expect(solve(twoState, problem, { solver })).rejects.toThrow(/same actions/);
});

test("the cases are right or declined", async () => {
  expect(await solveCases(solver, loadCases("basic"))).toEqual(
    expect.arrayContaining(["4.7.4-price-determination", "4.7.5-replacement"]),
  );
});

test("wherever the tests pass, a monotone rule is optimal, and the search finds it", async () => {
  let passed = 0;
  const models = fc.oneof(
    ...[1, 1e9].map((rewardScale) => arbitraryModel({ minStates: 2, maxStates: 3, maxActions: 2, rewardScale })),
    arbitraryModel({ maxStates: 2, terminal: true }),
  );
  await forAll(
    [models.map(withCommonActions), fc.constantFrom(0, 0.9999, 1, 1), fc.constantFrom(1, undefined)],
    async (model, discount, maxIterations) => {
      const problem = { criterion: "finite-horizon", horizon: 8, discount };
      const { policy } = monotonicity(fromJson(model));
      if (!policy) return;
      passed++;
      const { actions } = solveExactly(model, problem);
      let least = "";
      for (const state of policy === "nondecreasing" ? model.states : model.states.toReversed()) {
        least = actions[state].find((action) => action >= least);
        expect(least).toBeDefined();
      }
      expect((await solveAndVerify(model, problem, { solver, maxIterations })).converged).toBe(true);
    },
    400,
  );
  expect(passed).toBeGreaterThan(50);
});
