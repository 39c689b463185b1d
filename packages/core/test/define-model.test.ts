import { describe, expect, test } from "vitest";
import { defineModel, stageAt, writtenChoice } from "../src/index.js";
import { refusal, rowsOf } from "./support.js";

const loop = { states: [0, 1], actions: () => ["go"], outcomes: (state) => [{ probability: 1, next: state }] };
const withOutcomes = (...outcomes) => defineModel({ ...loop, outcomes: () => outcomes });

test("outcomes with one next state add up, and their rewards are averaged", () => {
  const model = withOutcomes(
    { probability: 0.25, next: 1, reward: 8 },
    { probability: "1/2", next: 0 },
    { probability: 0.25, next: 1, reward: "-4" },
  );
  expect(rowsOf(model)[0]).toEqual(["0", "go", 1, { 0: 0.5, 1: 0.5 }]);
  expect(model.targets).toHaveLength(4);
  expect(writtenChoice(model, 0).outcomes[1]).toEqual({ target: 0, probability: "1/2", reward: 0 });
});

test.each([0, -0, "0", "0.0", "0/3", 1 - 0.9 - 0.1])("an outcome of probability %s leads nowhere", (probability) => {
  const outcomes = () => [
    { probability, next: 7, reward: Number.NaN },
    { probability: 1, next: 0 },
  ];
  for (const states of [{ states: [0] }, { start: [0] }]) {
    expect(rowsOf(defineModel({ ...states, actions: loop.actions, outcomes }))).toEqual([["0", "go", 0, { 0: 1 }]]);
  }
});

test("a row that misses 1 by up to 1e-9 is rescaled", () => {
  const half = 0.5 + 4e-10;
  const model = withOutcomes({ probability: half, next: 0 }, { probability: half, next: 1 });
  expect([rowsOf(model)[0][3], model.warnings]).toEqual([{ 0: 0.5, 1: 0.5 }, []]);
});

test("a fair bet earns exactly 0, and a sure reward exactly itself", () => {
  const bet = withOutcomes(...[0.1, 0.2, -0.3].map((reward) => ({ probability: 1 / 3, next: 0, reward })));
  const sure = withOutcomes(...Array(10).fill({ probability: 0.1, next: 0, reward: 0.7 }));
  expect([bet.rewards[0], sure.rewards[0]]).toEqual([0, 0.7]);
});

test("a state with no actions stays put and earns 0", () => {
  const model = defineModel({ ...loop, actions: (state) => (state ? [] : ["go"]), reward: () => 3 });
  expect(rowsOf(model)).toEqual([
    ["0", "go", 3, { 0: 1 }],
    ["1", null, 0, { 1: 1 }],
  ]);
});

test("keeps costs, labels and terminal rewards", () => {
  const model = defineModel({
    ...loop,
    outcomes: () => [
      { probability: 0.25, next: 0, costs: { wear: 8 } },
      { probability: 0.75, next: 1 },
    ],
    costs: (state) => (state ? { wear: 1, fuel: 5 } : {}),
    labels: { high: (state) => state > 0 },
    terminal: (state) => `${state}/4`,
  });
  expect([[...model.costs.get("wear")], [...model.costs.get("fuel")]]).toEqual([
    [2, 3],
    [0, 5],
  ]);
  expect([...model.labels.get("high")]).toEqual([1]);
  expect([...model.terminalRewards]).toEqual([0, 0.25]);
  expect(Object.isFrozen(model)).toBe(true);
});

test("takes sets and generators for lists", () => {
  const model = defineModel({
    states: new Set(["a"]),
    actions: () => new Set([1]).values(),
    *outcomes() {
      yield { probability: 1, next: "a", reward: 2 };
    },
  });
  expect(rowsOf(model)).toEqual([["a", 1, 2, { a: 1 }]]);
});

describe("a search from `start`", () => {
  const walk = (start, step, rest) =>
    defineModel({ start, actions: () => [0], outcomes: (state) => [{ probability: 1, next: step(state) }], ...rest });

  test("finds the states breadth first, each once", () => {
    const model = walk([1, 3, 1], (state) => (2 * state) % 7);
    expect(rowsOf(model).map(([state]) => state)).toEqual(["1", "3", "2", "6", "4", "5"]);
  });

  test("may find `maxStates` and no more", () => {
    expect(walk([0], (state) => (state + 1) % 10, { maxStates: 10 }).stateCount).toBe(10);
    expect(() => walk([0], (state) => state + 1, { maxStates: 10 })).toThrow(
      refusal("too-large", /found 11 states, such as "10".*raise `maxStates`/),
    );
  });
});

describe("epochs", () => {
  test("a function that declares the epoch makes a stage for each, on demand", () => {
    const asked = new Set();
    const model = defineModel({ ...loop, reward: (state, _action, epoch) => asked.add(epoch) && epoch + state });
    expect([...stageAt(model, 5).rewards]).toEqual([5, 6]);
    expect([...asked]).toEqual([1, 5]);
  });

  test("`variesByEpoch` overrules what the functions declare", () => {
    expect(defineModel({ ...loop, actions: (_state, _epoch) => ["go"], variesByEpoch: false }).epochs).toBeUndefined();
    const model = defineModel({ ...loop, actions: (_state, epoch = 1) => [epoch], variesByEpoch: true });
    expect(stageAt(model, 3).action(0, 0)).toBe(3);
  });

  test("a fault names its epoch", () => {
    const model = defineModel({ ...loop, outcomes: (next, _action, epoch) => [{ probability: epoch, next }] });
    expect(() => stageAt(model, 2)).toThrow(refusal("invalid-model", /action "go", epoch 2: .* sum to 2/));
  });
});

test.each([
  [{ probability: 0.999, next: 0 }, /probabilities sum to 0.999\. They must sum to 1/],
  [{ probability: -1e-9, next: 1 }, /probability of "1" is -1e-9/],
  [{ probability: Number.NaN, next: 1 }, /probability of "1" is NaN/],
  [{ probability: "", next: 1 }, /probability of "1" is ""/],
  [{ next: 1 }, /probability of "1" is undefined/],
  [{ probability: 1 }, /no `next`/],
  [null, /no `next`/],
  [{ probability: 1, next: 2 }, /leads to "2", which is not among the states\. Add it/],
  [{ probability: 1, next: Number.NaN }, /leads to "NaN"/],
  [{ probability: 1, next: 1n }, /"1" is of another type/],
  [{ probability: 1, next: "1" }, /state named "1" is not a string/],
  [{ probability: 1, next: 1, reward: Number.NaN }, /reward is NaN/],
  [{ probability: 1, next: 1, reward: -Infinity }, /To forbid an action, leave it out/],
  [{ probability: 1, next: 1, cost: 3 }, /Call it `reward`/],
  [{ probability: 1, next: 1, costs: 3 }, /costs are 3/],
  [{ probability: 1, next: 1, costs: { wear: "x" } }, /under "wear", a cost is "x"/],
])("refuses the outcome %o, naming its state and action", (outcome, message) => {
  expect(() => withOutcomes(outcome)).toThrow(refusal("invalid-model", message));
  expect(() => withOutcomes(outcome)).toThrow(/^State "0", action "go": /);
});

test.each([
  [{ states: [] }, /no states/],
  [{ states: undefined }, /one list of states/],
  [{ states: 4 }, /one list of states/],
  [{ start: [0] }, /one list of states/],
  [{ states: undefined, start: [0], variesByEpoch: true }, /must list its `states`/],
  [{ maxStates: "many" }, /`maxStates` is "many"/],
  [{ actions: ["go"] }, /needs `actions`/],
  [{ actions: () => undefined }, /State "0": `actions` gave undefined/],
  [{ actions: () => "go" }, /State "0": `actions` gave "go"/],
  [{ actions: () => ["go", "go"] }, /State "0", action "go": this choice is listed twice/],
  [{ actions: () => [null] }, /cannot be null/],
  [{ outcomes: undefined }, /needs `outcomes`/],
  [{ outcomes: () => [] }, /sum to 0/],
  [{ outcomes: () => ({ probability: 1, next: 0 }) }, /must be a list/],
  [{ reward: 5 }, /`reward` must be a function/],
  [{ terminal: [1, 2] }, /`terminal` must be a function/],
  [{ terminal: () => Number.NaN }, /State "0": the terminal reward is NaN/],
  [{ labels: { goal: [1] } }, /label "goal" must be a function/],
  [{ objective: "minimise" }, /"max" or "min"/],
])("refuses a definition with %o", (fields, message) => {
  expect(() => defineModel({ ...loop, ...fields })).toThrow(refusal("invalid-model", message));
});

test("refuses no definition at all", () => {
  expect(() => defineModel()).toThrow(refusal("invalid-model", /needs `actions`/));
});
