import { fromJson } from "@mdpkit/core";
import { solve } from "@mdpkit/standard";
import { arbitraryModel, arbitraryPolicy, evaluateExactly, loadCase, solveExactly, toNumber } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { comparePolicy } from "../src/comparison/index.js";
import { simulate } from "../src/simulation/index.js";

const twoState = fromJson(loadCase("3.1-two-state-two-decisions").model);

test.each([
  { criterion: "discounted", discount: 0.75 },
  { criterion: "finite-horizon", horizon: 3 },
  { criterion: "average" },
])("losses are those of enumeration, and a losing policy is told what to change, under %o", async (problem) => {
  const pairs = arbitraryModel({ maxStates: 4, terminal: true }).chain((model) =>
    fc.tuple(fc.constant(model), arbitraryPolicy(model, { randomised: true })),
  );
  for (const [model, policy] of fc.sample(pairs, { seed: 3, numRuns: 40 })) {
    const [best, attained] = [solveExactly(model, problem), evaluateExactly(model, problem, policy)].map(
      (r) => r.gain ?? r.values,
    );
    const { states, changes, errorBound } = await comparePolicy(solve, fromJson(model), problem, policy);
    for (const [s, name] of model.states.entries()) {
      const found = states.find(({ state }) => state === name)?.loss ?? 0;
      expect(Math.abs(found - Math.abs(toNumber(best[s].sub(attained[s]))))).toBeLessThanOrEqual(errorBound);
    }
    expect(changes.length > 0).toBe(states.length > 0);
  }
});

test("blames the decision at fault, and not a tie before it", async () => {
  const choice = (state, action, reward, next) => ({ state, action, reward, next: { [next]: 1 } });
  const choices = [
    choice("a", "left", 0, "b"),
    choice("a", "right", 0, "b"),
    choice("b", "cheap", 1, "c"),
    choice("b", "dear", 5, "c"),
  ];
  const model = fromJson({ objective: "min", states: ["a", "b", "c"], choices });
  const problem = { criterion: "discounted", discount: 0.5, initial: { a: 1 } };
  const found = await comparePolicy(solve, model, problem, { a: "right", b: "dear" });
  expect(found).toMatchObject({
    loss: expect.closeTo(2),
    worstLoss: expect.closeTo(4),
    states: [{ state: "b" }, { state: "a" }],
  });
  expect(found.changes).toEqual([{ state: "b", action: "dear", optimalAction: "cheap", regret: expect.closeTo(4) }]);
  expect(found.summary).toMatch(/loses 2 from the start.*in "b", take "cheap" in place of "dear"/);
  expect((await comparePolicy(solve, model, problem, { a: "right", b: "cheap" })).summary).toMatch(/is optimal/);
});

test("finds the epoch at fault", async () => {
  const { changes, worstLoss } = await comparePolicy(
    solve,
    twoState,
    { criterion: "finite-horizon", horizon: 2 },
    { s1: "a11" },
  );
  expect(worstLoss).toBeCloseTo(2.5);
  expect(changes).toEqual([{ state: "s1", epoch: 2, action: "a11", optimalAction: "a12", regret: 5 }]);
});

test("a policy that dawdles for ever is told to move", async () => {
  const { model, problem } = loadCase("7.2.2-conserving-evaluate");
  const { changes, worstLoss } = await comparePolicy(solve, fromJson(model), problem, problem.policy);
  expect([changes.length, worstLoss > 0.5]).toEqual([1, true]);
});

test("under the bias criterion, equal gains are told apart", async () => {
  const { states } = await comparePolicy(solve, twoState, { criterion: "bias" }, { s1: "a12" });
  expect(states).toMatchObject([{ state: "s1", loss: 0, biasLoss: expect.closeTo(1) }]);
});

test("checks the present policy against the constraints", async () => {
  const { model, problem } = loadCase("6.9.4-lp-constrained");
  const checks = await Promise.all(["a11", "a12"].map((s1) => comparePolicy(solve, fromJson(model), problem, { s1 })));
  const [broken, kept] = checks.toSorted((a, b) => a.loss - b.loss);
  expect([broken.constraints[0].met, kept.constraints[0].met, broken.loss < 0, kept.loss > 0]).toEqual([
    false,
    true,
    true,
    true,
  ]);
  expect(broken.summary).toMatch(/breaks the constraint/);
});

test.each(["4.6.4-secretary-10", "6.9.4-lp-constrained", "11.5.4-admission-discounted"])(
  "simulating the solution of %s gives its value",
  async (name) => {
    const { model: json, problem } = loadCase(name);
    const model = fromJson(json);
    const solution = await solve(model, problem);
    const value = solution.objective ?? solution.values[0];
    // The second is another object, so its actions are matched by name.
    for (const simulated of [model, fromJson(json)]) {
      const { mean, standardError } = await simulate(simulated, problem, solution, { runs: 400 });
      expect(Math.abs(mean - value)).toBeLessThan(4 * standardError);
    }
  },
);

test.each([
  { criterion: "finite-horizon", horizon: 3, reach: "goal" },
  { criterion: "finite-horizon", horizon: 3, until: "goal" },
  { criterion: "discounted", discount: 0.8, until: "goal" },
])("a simulated goal means what a solved one does: %o", async (problem) => {
  const json = loadCase("3.1-two-state-two-decisions").model;
  const model = fromJson({ ...json, terminal: { s1: 40, s2: 70 }, labels: { goal: ["s2"] } });
  const { values } = await solve(model, { ...problem, policy: { s1: "a11" } });
  const { mean, standardError } = await simulate(model, problem, { s1: "a11" });
  expect(Math.abs(mean - values[0])).toBeLessThan(4 * standardError);
});
