import { expect, test } from "vitest";
import { createTask, fromJson, mergeProblems, withObjective } from "../src/index.js";
import { oneStep, refusal, twoState } from "./support.js";

const taskWith = (fields, options) => createTask(twoState, { ...oneStep, ...fields }, options);

test("a solver is given a maximising model, with the start values negated to match", () => {
  const task = createTask(withObjective(twoState, "min"), oneStep, { startValues: [3, Infinity] });
  expect([task.objective, task.model.objective]).toEqual(["min", "max"]);
  expect([...task.model.rewards, ...task.startValues]).toEqual([-5, -10, 1, -3, 0]);
});

test("names become indices, and fractions numbers", () => {
  const task = taskWith({
    discount: "19/20",
    initial: { s2: "3/4", s1: 0.25 },
    constraints: [{ cost: "risk", max: "1/2" }],
    policy: { s1: { a11: "1/4", a12: 0.75 } },
  });
  expect(task).toMatchObject({ discount: 0.95, horizon: Infinity, constraints: [{ cost: "risk", max: 0.5 }] });
  expect([...task.initial]).toEqual([0.25, 0.75]);
  const { choices, weights } = task.policy.ruleAt(1);
  expect([...choices, ...weights]).toEqual([1, 2, 0.25, 0.75, 1]);
});

test("a finite horizon may have a rule for each epoch", () => {
  const { policy } = taskWith({ criterion: "finite-horizon", horizon: 2, policy: [{ s1: "a12" }, { s1: { a11: 1 } }] });
  expect([1, 2].map(policy.ruleAt)).toEqual([{ choices: Uint32Array.of(1, 2) }, { choices: Uint32Array.of(0, 2) }]);
});

test.each([
  [{ criterion: undefined }, /no criterion\. Use one of finite-horizon/],
  [{ criterion: "best" }, /no criterion "best"/],
  [{ gamma: 0.9 }, /no field "gamma"/],
  [{ discount: undefined }, /needs a discount/],
  [{ discount: 1 }, /total criterion.*average criterion/],
  [{ discount: 95 }, /discount is 95/],
  [{ discount: -0.1 }, /discount is -0.1/],
  [{ discount: Number.NaN }, /discount is NaN/],
  [{ discount: null }, /discount is null/],
  [{ discountRate: 0.1 }, /not a discountRate/],
  [{ horizon: 3 }, /takes no horizon/],
  [{ criterion: "average" }, /takes no discount/],
  [{ criterion: "finite-horizon" }, /horizon is missing/],
  [{ criterion: "finite-horizon", horizon: 0 }, /horizon is 0\. It must be a whole number, 1 or more/],
  [{ criterion: "finite-horizon", horizon: 2.5 }, /horizon is 2.5/],
  [{ criterion: "n-discount", discount: undefined, order: -2 }, /order is -2/],
  [{ policy: {} }, /in state "s1": no action is given\. Use one of "a11", "a12"/],
  [{ policy: { s1: "a21" } }, /in state "s1": there is no action "a21"/],
  [{ policy: { s1: "a11", s3: "a11" } }, /names the state "s3"/],
  [{ policy: { s1: { a11: 0.5, a12: 0.4 } } }, /in state "s1": the probabilities sum to 0.9/],
  [{ policy: [{ s1: "a11" }] }, /one rule, not a list/],
  [{ initial: "s1" }, /must be an object/],
  [{ initial: { s3: 1 } }, /"s3" is not a state/],
  [{ initial: { s1: 2, s2: -1 } }, /probability of "s2" is -1/],
  [{ constraints: [{ cost: "risk", max: 1 }] }, /Give an initial/],
  [{ constraints: [{ cost: "risk" }] }, /Give a max or a min/],
  [{ constraints: [{ cost: "fuel", max: 1 }] }, /no cost named "fuel"\. Use one of "risk"/],
  [{ until: "goal" }, /no label named "goal"\. Use one of "end"/],
  [{ until: "end", reach: "end" }, /not both/],
  [{ reward: "fuel" }, /no reward named "fuel"/],
])("refuses a problem with %o", (fields, message) => {
  expect(() => taskWith(fields)).toThrow(refusal("invalid-problem", message));
});

test.each([
  [{ epsilon: 0 }, /epsilon is 0/],
  [{ epsilon: Number.NaN }, /epsilon is NaN/],
  [{ maxIterations: 0 }, /maxIterations is 0\. It must be a whole number, 1 or more/],
  [{ threads: 1.5 }, /threads is 1.5/],
  [{ startValues: [1] }, /1 startValues\. Give one for each of the 2 states/],
  [{ startValues: { s1: 1, s2: 2 } }, /startValues is no list/],
  [{ startValues: [1, Number.NaN] }, /start value of state "s2"/],
  [{ signal: new AbortController() }, /not the controller/],
  [{ onProgress: true }, /onProgress must be a function/],
])("refuses the options %j", (options, message) => {
  expect(() => taskWith({}, options)).toThrow(refusal("invalid-problem", message));
});

test("refuses a problem that does not fit its model", () => {
  const having = (fields, time) =>
    fromJson({ time, states: ["a"], choices: [{ state: "a", action: "go", ...fields }] });
  expect(() => createTask(having({ epoch: 1, next: { a: 1 } }), oneStep)).toThrow(/varies by epoch.*Give a horizon/);
  expect(() => createTask(having({ rates: { a: 1 } }, "continuous"), oneStep)).toThrow(/by a discountRate/);
  expect(() => createTask({ states: ["a"] }, oneStep)).toThrow(refusal("invalid-model", /Build one with/));
  expect(() => taskWith({ criterion: "finite-horizon", horizon: 1e9 })).toThrow(refusal("too-large", /horizon/));
});

test.each([
  [{}, { horizon: 3, discount: 0.9 }, { criterion: "finite-horizon", horizon: 3, discount: 0.9 }],
  [{ criterion: "average" }, { discount: 0.9 }, { criterion: "discounted", discount: 0.9 }],
  [{ horizon: 3 }, { discount: 0.9 }, { criterion: "finite-horizon", horizon: 3, discount: 0.9 }],
  [{ discount: 0.9, initial: { a: 1 } }, { criterion: "total" }, { criterion: "total", initial: { a: 1 } }],
  [{ discount: 0.9 }, { discount: undefined }, { criterion: "discounted", discount: 0.9 }],
  [{ constructor: 1 }, { until: "end" }, { criterion: "total", until: "end", constructor: 1 }],
])("%j under %j is %j", (usual, overrides, merged) => {
  expect(mergeProblems(usual, overrides)).toEqual(merged);
});
