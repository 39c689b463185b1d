import { expect, test } from "vitest";
import { defineModel, stageAt, withObjective } from "../src/index.js";
import { bestRewards, myopic, oneStep, refusal, solve, twoState } from "./support.js";

const answering = (answer, { model = twoState, problem = oneStep, ...options } = {}) =>
  solve(model, problem, { solver: myopic({}, answer), ...options });

test("answers in the user's own states and actions, and by name", async () => {
  const model = defineModel({
    states: [{ y: 1, x: 0 }, "__proto__", 7],
    actions: (state) => (state === 7 ? [] : [[1], [2]]),
    outcomes: (_state, [reward]) => [{ probability: 1, next: 7, reward }],
  });
  const solution = await solve(model, oneStep);
  expect([solution.action({ x: 0, y: 1 }), solution.value("__proto__"), solution.action(7)]).toEqual([[2], 2, null]);
  expect(JSON.stringify(solution.policy)).toBe('{"7":null,"{\\"x\\":0,\\"y\\":1}":"[2]","__proto__":"[2]"}');
  expect(() => solution.value(8)).toThrow(refusal("invalid-problem", /no state "8"\. Its states are such as/));
  expect(() => solution.action("7")).toThrow(/state named "7" is not a string/);
});

test("a model that minimises gets costs back, and never a negative zero", async () => {
  const figures = { gain: Float64Array.of(0, 2), bias: Float64Array.of(-1, 0), exact: { gain: ["0", "-1/3"] } };
  const problem = { criterion: "average", initial: { s1: 0.25, s2: 0.75 } };
  const solution = await answering(figures, { model: withObjective(twoState, "min"), problem });
  expect([...solution.gain, ...solution.bias, solution.objective]).toEqual([0, -2, 1, 0, -1.5]);
  expect([solution.action("s1"), solution.value("s2"), solution.exact]).toEqual(["a11", -2, { gain: ["0", "1/3"] }]);
});

test("a rule that randomises is reported with its probabilities", async () => {
  const solution = await answering({
    rule: { choices: Uint32Array.of(1, 2), weights: Float64Array.of(0.25, 0.75, 1) },
  });
  expect(solution.policy).toEqual({ s1: { a11: 0.25, a12: 0.75 }, s2: "a21" });
  expect([solution.action("s1"), solution.optimalActions("s1")]).toEqual(["a12", ["a11", "a12"]]);
  expect(solution.actionProbabilities("s1")[0]).toEqual({ action: "a11", probability: 0.25 });
});

test.each([
  [{ errorBound: 1e-6 }, undefined, 1e-6, true],
  [{ errorBound: 2e-6 }, undefined, 1e-6, false],
  [{ errorBound: 2e-3, roundingFloor: 1e-3 }, undefined, 4e-3, true],
  [{ errorBound: 1e-6, roundingFloor: 1e-6 }, undefined, 1e-6, true],
  [{ errorBound: 2e-3, roundingFloor: 1e-3 }, 1e-6, 1e-6, false],
  [{ errorBound: Infinity, roundingFloor: Infinity }, undefined, 1e-6, false],
])("%o with an epsilon of %s is judged by %s", async (answer, given, epsilon, converged) => {
  expect(await answering(answer, { epsilon: given })).toMatchObject({ epsilon, converged });
});

test("the objective ignores an infinite state that is never started in, and has no mean of opposite infinities", async () => {
  const from = (initial, values) => answering({ values }, { problem: { criterion: "total", initial } });
  expect((await from({ s1: 1 }, Float64Array.of(3, Infinity))).objective).toBe(3);
  await expect(from({ s1: 0.5, s2: 0.5 }, Float64Array.of(-Infinity, Infinity))).rejects.toThrow(
    refusal("undefined-criterion", /no mean/),
  );
});

test("each epoch has its own actions, and reading them again builds no stage again", async () => {
  let built = 0;
  const model = defineModel({
    states: ["a"],
    actions: (_state, epoch) => ++built && [`go ${epoch}`],
    outcomes: (next) => [{ probability: 1, next }],
  });
  const answers = [1, 2, 3].map((epoch) => bestRewards({ ...stageAt(model, epoch), stateCount: 1 }));
  const solution = await solve(
    model,
    { criterion: "finite-horizon", horizon: 3 },
    { solver: myopic({ features: ["epochs"] }, { epochs: (epoch) => answers[epoch - 1] }) },
  );
  built = 0;
  expect([2, 3, 2, 3].map((epoch) => solution.action("a", epoch))).toEqual(["go 2", "go 3", "go 2", "go 3"]);
  expect([built, solution.policy, solution.policyAt(3)]).toEqual([2, { a: "go 1" }, { a: "go 3" }]);
  for (const epoch of [0, 4, 1.5]) expect(() => solution.value("a", epoch)).toThrow(/Epochs run from 1 to 3/);
});

test("gathers the warnings of the problem and of the solver", async () => {
  const problem = { ...oneStep, initial: { s1: 0.333, s2: 0.666 } };
  const { warnings } = await answering({ warnings: ["Mind the gap."] }, { problem });
  expect(warnings).toEqual([expect.stringMatching(/initial distribution.*0.999/), "Mind the gap."]);
});

test.each([
  [{ errorBound: Number.NaN }, /no error bound/],
  [{ rule: undefined }, /no rule/],
  [{ values: Float64Array.of(1) }, /no values/],
  [{ values: Float64Array.of(1, Number.NaN) }, /no values/],
])("blames the solver for an answer with %o", async (answer, message) => {
  await expect(answering(answer)).rejects.toThrow(message);
});
