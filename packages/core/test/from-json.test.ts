import { expect, test } from "vitest";
import { fromJson, maximising, stageAt, withObjective, withReward, writtenChoice } from "../src/index.js";
import { refusal, rowsOf, twoState, twoStateJson } from "./support.js";

function withFirstChoice(fields, rest) {
  const json = twoStateJson();
  return fromJson({ ...json, choices: json.choices.with(0, { ...json.choices[0], ...fields }), ...rest });
}
const single = (time, fields) =>
  fromJson({ time, states: ["a", "b"], choices: [{ state: "a", action: "go", ...fields }] });

test("takes choices in any order, and keeps figures as they were written", () => {
  const json = twoStateJson();
  const model = fromJson({ ...json, choices: json.choices.toReversed(), terminal: { s2: "1/4" } });
  expect(rowsOf(model)).toEqual([
    ["s1", "a12", 10, { s2: 1 }],
    ["s1", "a11", 5, { s1: 0.5, s2: 0.5 }],
    ["s2", "a21", -1, { s2: 1 }],
  ]);
  expect(writtenChoice(model, 1).outcomes[0].probability).toBe("1/2");
  expect([...model.terminalRewards]).toEqual([0, 0.25]);
});

test("a state may be named as a property of every object is", () => {
  const model = fromJson(
    JSON.parse(`{ "states": ["constructor", "__proto__"], "terminal": { "__proto__": 2 },
      "choices": [{ "state": "constructor", "action": "toString", "next": { "__proto__": 1 } }] }`),
  );
  expect([...model.targets, ...model.terminalRewards]).toEqual([1, 1, 0, 2]);
});

test("rescales silently up to 1e-9, with a warning up to 0.0005 an outcome, and no further", () => {
  const missing = (miss) => withFirstChoice({ next: { s1: 0.5 - miss / 2, s2: 0.5 - miss / 2 } });
  expect(missing(9e-10).warnings).toEqual([]);
  expect(missing(0.001).warnings).toEqual([expect.stringMatching(/"s1", action "a11": .* sum to 0.999/)]);
  expect(rowsOf(missing(0.001))[0][3]).toEqual({ s1: 0.5, s2: 0.5 });
  expect(() => missing(0.0011)).toThrow(refusal("invalid-model", /sum to 0.9989/));
});

test("rounding never explains a miss of more than 0.01", () => {
  const states = Array.from({ length: 100 }, (_, state) => `s${state}`);
  const next = (sum) => Object.fromEntries(states.map((state) => [state, sum / 100]));
  const summing = (sum) => fromJson({ states, choices: [{ state: "s0", action: "go", next: next(sum) }] });
  expect(summing(1.01).warnings).toHaveLength(1);
  expect(() => summing(1.011)).toThrow(/sum to 1.011/);
});

test("an epoch's choices replace a state's others, and later changes to the data do not reach the model", () => {
  const json = twoStateJson();
  json.choices.push({ state: "s1", action: "rest", epoch: 2, next: { s1: 1 } });
  const model = fromJson(json);
  json.choices[3].next.s1 = 7;
  json.choices[2].reward = 7;
  expect(rowsOf(model, stageAt(model, 2))).toEqual([
    ["s1", "rest", 0, { s1: 1 }],
    ["s2", "a21", -1, { s2: 1 }],
  ]);
  expect(rowsOf(model, stageAt(model, 3))).toEqual(rowsOf(twoState));
});

test("rates give the probabilities of the jump, and sojourns are read", () => {
  const continuous = single("continuous", { rates: { a: 1, b: 3 }, rewardRate: 2 });
  expect([...continuous.probabilities]).toEqual([0.25, 0.75, 1]);
  expect([...continuous.timing.rates, ...continuous.timing.rewardRates]).toEqual([1, 3, 0, 2, 0]);
  const semiMarkov = single("semi-markov", { next: { b: 1 }, sojourn: { type: "uniform", min: 0, max: "1/2" } });
  expect(semiMarkov.timing.sojourns[0]).toEqual({ type: "uniform", min: 0, max: 0.5 });
});

test("variants change the rewards and nothing else", () => {
  const flipped = maximising(withObjective(withFirstChoice({ reward: "1/3" }, { terminal: { s1: "-2" } }), "min"));
  expect([...flipped.rewards, ...flipped.terminalRewards]).toEqual([-1 / 3, -10, 1, 2, 0]);
  expect([writtenChoice(flipped, 0).reward, flipped.writtenTerminalRewards.get(0)]).toEqual(["-1/3", "2"]);
  expect([...withReward(twoState, "risk").rewards]).toEqual([1, 3, 0]);
  expect([...twoState.rewards]).toEqual([5, 10, -1]);
});

test("tells a file reader which choice is at fault", () => {
  const json = twoStateJson();
  json.choices[2].reward = "lots";
  expect(() => fromJson(json, (error, choice) => new Error(`${choice}: ${error.code}`))).toThrow("2: invalid-model");
});

test.each([
  [{ state: "s3" }, /Choice 1 is in "s3", which is not among the states/],
  [{ action: undefined }, /Choice 1 needs a "state" and an "action"/],
  [{ action: "a12" }, /action "a12": this choice is listed twice/],
  [{ next: { s3: 1 } }, /action "a11": it leads to "s3"/],
  [{ next: "s2" }, /"next" must be an object/],
  [{ next: { s1: "1/0" } }, /probability of "s1" is "1\/0"/],
  [{ reward: null }, /reward is null/],
  [{ reward: undefined, cost: 5 }, /Call it "reward"/],
  [{ epoch: 0 }, /epoch of choice 1 is 0/],
  [{ rates: { s2: 1 } }, /has "next", not "rates"/],
  [{ rewardRate: 1 }, /needs "semi-markov" or "continuous" time/],
])("refuses a choice with %j", (fields, message) => {
  expect(() => withFirstChoice(fields)).toThrow(refusal("invalid-model", message));
});

test.each([
  [{ states: undefined }, /needs a list of "states"/],
  [{ states: ["s1", "s2", "s1"] }, /"s1" is listed twice/],
  [{ version: 2 }, /reads version 1/],
  [{ time: "weekly" }, /time is "weekly"/],
  [{ terminal: { s3: 1 } }, /terminal reward is for "s3"/],
  [{ terminal: 5 }, /"terminal" must be an object/],
  [{ labels: { end: 5 } }, /"labels" must be an object with a list/],
  [{ labels: { end: ["s3"] } }, /label "end" holds "s3"/],
])("refuses a model with %j", (fields, message) => {
  expect(() => withFirstChoice({}, fields)).toThrow(refusal("invalid-model", message));
});

test.each([
  [undefined, /needs a sojourn/],
  [{ type: "exponential", rate: 0 }, /rate is 0/],
  [{ type: "deterministic", time: 0 }, /time would stand still/],
  [{ type: "uniform", min: 2, max: 1 }, /Swap them/],
  [{ type: "discrete", times: [1, 2], probabilities: [1] }, /of one length/],
  [{ type: "discrete", times: [1], probabilities: [0.5] }, /sum to 0.5/],
])("refuses the sojourn %j", (sojourn, message) => {
  expect(() => single("semi-markov", { next: { b: 1 }, sojourn })).toThrow(refusal("invalid-model", message));
});
