import { defineModel, fromJson } from "@mdpkit/core";
import { describe, expect, it } from "vitest";
import { judged } from "../src/results.js";
import { verifyApplication } from "../src/verify/application.js";
import { verifyConstrained } from "../src/verify/constrained.js";
import { fingerprint } from "../src/verify/fingerprint.js";
import { gittinsIndex, leastStockCost, secretaryChance } from "../src/verify/references.js";
import { compare, verify } from "../src/verify/verify.js";

const floats = (...numbers) => Float64Array.from(numbers);
const rule = (...choices) => Uint32Array.from(choices);
const statusOf = (verdict) => judged(verdict, { seconds: 1 }).status;

// Puterman's two states: the first earns 5 and stays half the time, or earns 10 and leaves; the second costs 1.
const twoStates = {
  stateOffsets: rule(0, 2, 3),
  choiceOffsets: rule(0, 2, 3, 4),
  targets: rule(0, 1, 1, 1),
  probabilities: floats(0.5, 0.5, 1, 1),
  rewards: floats(5, 10, -1),
};
const withRewards = (...rewards) => ({ ...twoStates, rewards: floats(...rewards) });
// Either state may stay or move to the other. Staying pays 1 in the first and 2 in the second.
const stayOrMove = {
  stateOffsets: rule(0, 2, 4),
  choiceOffsets: rule(0, 1, 2, 3, 4),
  targets: rule(0, 1, 1, 0),
  probabilities: floats(1, 1, 1, 1),
  rewards: floats(1, 0, 2, 0),
};

describe.each([
  {
    name: "discounted",
    question: { rows: twoStates, criterion: "discounted", discount: 0.95 },
    right: { values: floats(-60 / 7, -20), rules: [rule(0, 2)] },
    poorRules: [rule(1, 2)],
  },
  {
    name: "finite horizon",
    question: { rows: twoStates, criterion: "finite-horizon", horizon: 2 },
    right: { values: floats(9.5, -2), rules: [rule(0, 2), rule(1, 2)] },
    poorRules: [rule(0, 2), rule(0, 2)],
  },
  {
    name: "shortest path",
    question: { rows: withRewards(-1, -3, 0), criterion: "total" },
    right: { values: floats(-2, 0), rules: [rule(0, 2)] },
    poorRules: [rule(1, 2)],
  },
  {
    name: "positive total",
    question: { rows: withRewards(6, 10, 0), criterion: "total" },
    right: { values: floats(12, 0), rules: [rule(0, 2)] },
    poorRules: [rule(1, 2)],
  },
  {
    name: "average",
    question: { rows: stayOrMove, criterion: "average" },
    right: { values: floats(2, 2), bias: floats(-2, 0), rules: [rule(1, 2)] },
    poorRules: [rule(1, 3)],
  },
])("$name", ({ question, right, poorRules }) => {
  const shifted = (by) => ({ ...right, values: floats(right.values[0] + by, right.values[1]) });

  it("passes an answer within 1e-6, and reports no less than its error", () => {
    expect(statusOf(verify(question, right))).toBe("ok");
    const verdict = verify(question, shifted(5e-7));
    expect(statusOf(verdict)).toBe("ok");
    expect(verdict.atMost).toBeGreaterThan(4.99e-7);
  });

  it.each([2e-6, -2e-6, Number.NaN, Infinity])("catches one value that is off by %s", (by) => {
    expect(statusOf(verify(question, shifted(by)))).toBe("wrong");
  });

  it("catches the right values with a poor policy", () => {
    expect(statusOf(verify(question, { ...right, rules: poorRules }))).toBe("wrong");
  });

  it("catches another state's choice, and missing values", () => {
    expect(statusOf(verify(question, { ...right, rules: right.rules.map(() => rule(2, 2)) }))).toBe("wrong");
    expect(statusOf(verify(question, { ...right, values: floats() }))).toBe("wrong");
  });
});

it("catches a shift of every value, which one Bellman step barely shows", () => {
  const question = { rows: twoStates, criterion: "discounted", discount: 0.999 };
  const optimum = floats((5 - 499.5) / 0.5005, -1000);
  expect(statusOf(verify(question, { values: optimum }))).toBe("ok");
  expect(statusOf(verify(question, { values: optimum.map((value) => value + 2e-6) }))).toBe("wrong");
});

it("withholds the time of an answer that is wrong, or that it cannot decide", () => {
  expect(judged({ atLeast: 1e-3, atMost: 1 }, { seconds: 1 })).toEqual({ status: "wrong", error: 1e-3 });
  expect(judged({ atLeast: 0, atMost: 1 }, { seconds: 1 })).toEqual({ status: "unverified", error: 1 });
});

describe("application models", () => {
  it("minimises where the model does", () => {
    const outcomes = (_, cost) => [{ probability: 1, next: 0, reward: cost }];
    const model = defineModel({ objective: "min", states: [0], actions: () => [1, 3], outcomes });
    const check = (value, choice) =>
      verifyApplication(
        model,
        { criterion: "discounted", discount: 0.5 },
        { values: floats(value), rules: [rule(choice)] },
      );
    expect([statusOf(check(2, 0)), statusOf(check(6, 1))]).toEqual(["ok", "wrong"]);
  });

  it("averages over time where time is continuous", () => {
    const choices = [
      { state: "up", action: "run", rewardRate: 8, rates: { down: 1 } },
      { state: "down", action: "mend", reward: -4, rates: { up: 3 } },
    ];
    const model = fromJson({ time: "continuous", states: ["up", "down"], choices });
    const check = (gain) => verifyApplication(model, { criterion: "average" }, { values: floats(gain, gain) });
    // A cycle lasts 4/3 and earns 8 − 4.
    expect([statusOf(check(3)), statusOf(check(2))]).toEqual(["ok", "wrong"]);
  });
});

describe("a constraint", () => {
  const rows = { ...stayOrMove, stateOffsets: rule(0, 2), choiceOffsets: rule(0, 1, 2), targets: rule(0, 0) };
  const check = (share, gain, shadowPrice = 3) =>
    verifyConstrained({ ...rows, rewards: floats(1, 4) }, floats(0, 1), 0.5, {
      gain,
      weights: floats(1 - share, share),
      shadowPrice,
    });

  it("passes the best mixture", () => expect(statusOf(check(0.5, 2.5))).toBe("ok"));
  it("catches a policy past the limit", () => expect(statusOf(check(0.6, 2.8))).toBe("wrong"));
  it("catches a gain that the policy does not earn", () => expect(statusOf(check(0.4, 2.5))).toBe("wrong"));
  it("passes no poor policy, at any price", () => {
    for (const price of [-1, 0, 3, 10]) expect(statusOf(check(0.4, 2.2, price))).not.toBe("ok");
  });
});

it("tells a model that was misread by its fingerprint", () => {
  const misread = { ...stayOrMove, targets: rule(0, 0, 1, 0) };
  expect(statusOf(compare(fingerprint(misread), fingerprint(stayOrMove)))).toBe("wrong");
  expect(statusOf(compare([Number.NaN], [1]))).toBe("wrong");
  expect(statusOf(compare([], [1]))).toBe("wrong");
});

it("has references that agree with known figures", () => {
  expect(secretaryChance(4)).toBeCloseTo(11 / 24, 12);
  expect(leastStockCost({ meanDemand: 10, fixedCost: 64, holdingCost: 1, shortageCost: 9 })).toBeCloseTo(35.021555, 6);
  // Nothing now and 3 in every later period, at a discount of 0.9, is worth 2.7 a period.
  const arm = {
    rewards: [0, 3],
    transitions: [
      [0, 1],
      [0, 1],
    ],
  };
  expect(gittinsIndex(arm, 0, 0.9)).toBeCloseTo(2.7, 8);
});
