import fc from "fast-check";
import { expect, test } from "vitest";
import { defineModel, listedStates, nameOf, numberedStates } from "../src/index.js";
import { refusal } from "./support.js";

test.each([
  ["007", "007"],
  [-0, "0"],
  [1e21, "1e+21"],
  [null, "null"],
  [["a", [true, 0.5]], '["a",[true,0.5]]'],
  [{ b: 1, a: { d: 2, c: undefined }, 10: 0, 9: 0 }, '{"10":0,"9":0,"a":{"d":2},"b":1}'],
  [JSON.parse('{"__proto__":[1]}'), '{"__proto__":[1]}'],
])("%j is named %s", (value, name) => {
  const states = listedStates(["other", value]);
  expect([nameOf(value), states.stateName(1)]).toEqual([name, name]);
  expect([states.indexOf(value), states.indexOfName(name)]).toEqual([1, 1]);
});

test("compares by value", () => {
  const states = listedStates([0, [1, 2], { a: 1, b: [2] }, {}, []]);
  const found = [-0, [1, 2], { b: [2], a: 1, c: undefined }, Object.create(null), []];
  const missing = ["0", [2, 1], [1, 2, 3], { 0: 1, 1: 2 }, { a: 1 }, { a: 1, b: [2], c: 3 }, new Map(), undefined];
  expect(found.map(states.indexOf)).toEqual([0, 1, 2, 3, 4]);
  expect(missing.map(states.indexOf)).toEqual(missing.map(() => -1));
  expect(["[1, 2]", "0.0", '{"b":[2],"a":1}'].map(states.indexOfName)).toEqual([-1, -1, -1]);
});

test("finds each of many mixed values where a list of their names does", () => {
  const values = fc.oneof(fc.nat(300), fc.nat(5000), fc.integer(), fc.jsonValue({ maxDepth: 2 }));
  const lists = fc.uniqueArray(values, { selector: nameOf, maxLength: 300, size: "max" });
  const property = fc.property(lists, (all) => {
    const listed = all.slice(0, 200);
    const states = listedStates(listed);
    const wanted = all.map((_, index) => (index < listed.length ? index : -1));
    expect(all.map((value) => states.indexOf(JSON.parse(JSON.stringify(value))))).toEqual(wanted);
    expect(all.map((value) => states.indexOfName(nameOf(value)))).toEqual(wanted);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("keeps frozen copies, so that a reused buffer does no harm", () => {
  const buffer = { queue: [0] };
  const model = defineModel({
    start: [buffer],
    actions: () => ["go"],
    outcomes: ({ queue }) => {
      buffer.queue[0] = (queue[0] + 1) % 3;
      return [{ probability: 1, next: buffer }];
    },
  });
  expect([0, 1, 2].map(model.state)).toEqual([{ queue: [0] }, { queue: [1] }, { queue: [2] }]);
  expect(Object.isFrozen(model.state(0).queue)).toBe(true);
});

test.each([
  [[1, "1"], /both named "1"/],
  [["[1]", [1]], /both named "\[1\]"/],
  [[0, -0], /"0" is listed twice/],
  [[{ a: 1, b: 2 }, JSON.parse('{"b":2,"a":1}')], /listed twice/],
  [[Number.NaN], /holds NaN/],
  [[[Infinity]], /holds Infinity/],
  [[undefined], /holds undefined/],
  [[{ at: new Date(0) }], /an instance of Date/],
  [[() => 0], /holds a function/],
])("refuses the states %o", (states, message) => {
  expect(() => listedStates(states)).toThrow(refusal("invalid-model", message));
});

test("a value that cannot be named is reported where it arose", () => {
  const define = (actions, next) =>
    defineModel({ start: [1], actions: () => actions, outcomes: () => [{ probability: 1, next }] });
  expect(() => define(["go"], [Number.NaN])).toThrow(/^State "1", action "go": .* holds NaN/);
  expect(() => define(["go"], "1")).toThrow(/^State "1", action "go": .* both named "1"/);
  expect(() => define([2, "2"], 1)).toThrow(/^State "1", action "2": .* both named "2"/);
});

test("refuses a state that holds itself", () => {
  const state = {};
  state.self = state;
  expect(() => listedStates([state])).toThrow(refusal("too-large", /must not hold itself/));
});

test("numbered states answer to their own names only", () => {
  const states = numberedStates(12);
  expect(["0", "11", "12", "01", "1e1", "-0", ""].map(states.indexOfName)).toEqual([0, 11, -1, -1, -1, -1, -1]);
  expect([1.5, "1", -1].map(states.indexOf)).toEqual([-1, -1, -1]);
  expect(() => numberedStates(1e12)).toThrow(refusal("too-large", /1,000,000,000,000 states/));
});
