import { expect, test } from "vitest";
import { fromSparse } from "../src/index.js";
import { refusal, rowsOf } from "./support.js";

const plain = {
  stateOffsets: [0, 2, 3],
  choiceOffsets: [0, 2, 3, 4],
  targets: [0, 1, 1, 1],
  probabilities: [0.5, 0.5, 1, 1],
  rewards: [5, 10, -1],
};
const rows = [
  ["0", 0, 5, { 0: 0.5, 1: 0.5 }],
  ["0", 1, 10, { 1: 1 }],
  ["1", 0, -1, { 1: 1 }],
];
const typed = (indices, figures = Float64Array) =>
  Object.fromEntries(
    Object.entries(plain).map(([name, array]) => [
      name,
      (/Offsets|targets/.test(name) ? indices : figures).from(array),
    ]),
  );

test.each([
  [Array, Array],
  [Uint8Array, Float32Array],
  [Int16Array, Float64Array],
  [Float64Array, Float64Array],
])("takes indices in %o and figures in %o", (indices, figures) => {
  expect(rowsOf(fromSparse(typed(indices, figures)))).toEqual(rows);
});

test("takes integers of 64 bits", () => {
  const [targets, rewards] = [plain.targets, plain.rewards].map((array) => BigInt64Array.from(array, BigInt));
  expect(rowsOf(fromSparse({ ...plain, targets, rewards }))).toEqual(rows);
});

test.each([Uint32Array, Int32Array])("shares the memory of %o, and leaves a row that misses 1 as it is", (type) => {
  const input = { ...typed(type), targets: type.of(9, 9, ...plain.targets).subarray(2) };
  input.probabilities[0] += 5e-10;
  const before = structuredClone(input);
  const model = fromSparse(input);
  for (const name of Object.keys(input)) {
    expect(model[name].buffer).toBe(input[name].buffer);
    expect([...model[name]]).toEqual([...before[name]]);
  }
});

test("rescales rows that miss 1 only through single precision", () => {
  const probabilities = Float32Array.of(0.1, 0.9, 1, 1);
  const [low, high] = fromSparse({ ...plain, probabilities }).probabilities;
  expect([low, low + high]).toEqual([expect.closeTo(0.1, 7), expect.closeTo(1, 15)]);
  expect(() => fromSparse({ ...plain, probabilities: probabilities.with(0, 0.11) })).toThrow(/must sum to 1/);
});

test("a state with no choices is terminal", () => {
  const model = fromSparse({ ...plain, stateOffsets: [0, 2, 2, 3], costs: { risk: [1, 2, 3] }, terminal: [4, 5, 6] });
  expect(rowsOf(model).slice(2)).toEqual([
    ["1", null, 0, { 1: 1 }],
    ["2", 0, -1, { 1: 1 }],
  ]);
  expect([...model.costs.get("risk"), ...model.terminalRewards]).toEqual([1, 2, 0, 3, 4, 5, 6]);
});

test.each([
  [{ stateOffsets: undefined }, /stateOffsets is undefined/],
  [{ stateOffsets: [1, 2, 3] }, /stateOffsets must start at 0/],
  [{ stateOffsets: [0, 4, 3] }, /stateOffsets\[2\] is below/],
  [{ choiceOffsets: [0, 2, 3, 5] }, /end at the number of targets, 4/],
  [{ choiceOffsets: [0, 2, 2, 4] }, /State 0, action 1: the probabilities sum to 0/],
  [{ targets: [0, 1, 1, 2] }, /State 1, action 0: targets\[3\] is 2/],
  [{ targets: Int32Array.of(0, -1, 1, 1) }, /targets\[1\] is -1/],
  [{ targets: [0, 0.5, 1, 1] }, /targets\[1\] is 0.5/],
  [{ probabilities: [0.5, 0.49, 1, 1] }, /State 0, action 0: the probabilities sum to 0.99/],
  [{ probabilities: [1.5, -0.5, 1, 1] }, /probabilities\[1\] is -0.5/],
  [{ probabilities: [0.5, 0.5, null, 1] }, /State 0, action 1: probabilities\[2\] is NaN/],
  [{ rewards: [5, 10] }, /rewards has 2 entries, but the offsets call for 3/],
  [{ rewards: [5, 10, Infinity] }, /State 1, action 0: the reward is Infinity/],
  [{ stateOffsets: [0], choiceOffsets: [0], targets: [], probabilities: [], rewards: [] }, /no states/],
])("refuses %o", (fields, message) => {
  expect(() => fromSparse({ ...plain, ...fields })).toThrow(refusal("invalid-model", message));
});

test("refuses no arrays at all", () => {
  expect(() => fromSparse()).toThrow(refusal("invalid-model", /stateOffsets/));
});

test.each(["stateOffsets", "choiceOffsets", "targets"])("judges the length of %s before it copies", (name) => {
  expect(() => fromSparse({ ...plain, [name]: { length: 1e12 } })).toThrow(refusal("too-large", /the limit is/));
});
