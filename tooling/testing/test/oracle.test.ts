import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  arbitraryModel,
  asWritten,
  evaluateExactly,
  expectCase,
  expectWithin,
  groupOf,
  loadCase,
  loadCases,
  solveExactly,
  toNumber,
} from "../src/index.js";

const policyCount = ({ states, choices }) =>
  states.reduce((count, state) => count * Math.max(1, choices.filter((choice) => choice.state === state).length), 1);

function plain(model, result) {
  if (result.values?.includes(undefined)) return { error: { code: "undefined-criterion" } };
  const named = (figures) =>
    figures && Object.fromEntries(model.states.map((state, s) => [state, toNumber(figures[s])]));
  const { values, gain, bias, objective, policy } = result;
  return { values: named(values), gain: named(gain), bias: named(bias), objective: toNumber(objective), policy };
}

describe("the oracle reproduces", () => {
  const small = ({ model, problem }) =>
    problem.policy || problem.criterion === "finite-horizon" || policyCount(model) <= 300;
  for (const entry of loadCases((entry) => groupOf(entry) !== "extended" && small(entry))) {
    test(entry.name, () => {
      const model = asWritten(entry.model);
      const solve = entry.problem.policy ? evaluateExactly : solveExactly;
      expectCase(plain(model, solve(model, entry.problem)), entry);
    });
  }
});

const modelOf = (...rows) => ({
  states: [...new Set(rows.map(([state]) => state))],
  choices: rows.map(([state, action, reward, next]) => ({ state, action, reward, next })),
});

test("Laurent terms match a closed form", () => {
  const model = modelOf(
    ["s1", "a11", 1, { s1: 0.5, s2: 0.5 }],
    ["s1", "a12", 2, { s2: 1 }],
    ["s2", "a21", 0, { s2: 1 }],
  );
  const termsOf = (action) =>
    evaluateExactly(model, { criterion: "n-discount", order: 1 }, { s1: action }).terms.map(([y]) => toNumber(y));
  // The values are 2 and 2(1 + ρ)/(1 + 2ρ); divide by 1 + ρ and expand.
  expect(termsOf("a12")).toEqual([0, 2, -2]);
  expect(termsOf("a11")).toEqual([0, 2, -4]);
  expect(solveExactly(model, { criterion: "bias" }).actions.s1).toEqual(["a11", "a12"]);
  expect(solveExactly(model, { criterion: "blackwell" }).actions.s1).toEqual(["a12"]);
});

test("a total does not exist at ∞ − ∞, but an infinity outweighs rewards that cancel", () => {
  const model = modelOf(
    ["both", "go", 0, { up: 0.5, down: 0.5 }],
    ["one", "go", 0, { up: 0.5, plus: 0.5 }],
    ["up", "go", 1, { up: 1 }],
    ["down", "go", -1, { down: 1 }],
    ["plus", "go", 1, { minus: 1 }],
    ["minus", "go", -1, { plus: 1 }],
  );
  const totals = [undefined, Infinity, Infinity, -Infinity, undefined, undefined];
  expect(evaluateExactly(model, { criterion: "total" }).values).toEqual(totals);
});

test("the objective is the mean under the initial distribution", () => {
  const model = modelOf(["a", "stay", 1, { a: 1 }], ["b", "stay", 4, { b: 1 }]);
  const problem = { criterion: "discounted", discount: 0.5, initial: { a: "1/3", b: "2/3" } };
  expect(solveExactly(model, problem).objective.toFraction()).toBe("6");
});

test("problems beyond the oracle are refused", () => {
  const { model, problem } = loadCase("6.9.4-lp-infeasible");
  expect(() => solveExactly(model, problem)).toThrow("constraints");
});

const forAllModels = (options, check) =>
  fc.assert(fc.property(arbitraryModel(options), check), { seed: 1, numRuns: 50 });

test("enumeration agrees with a long backward recursion", () => {
  forAllModels({ probabilities: "fraction" }, (model) => {
    const problem = { criterion: "finite-horizon", horizon: 20, discount: 0.25 };
    const { values, epochs } = solveExactly(model, problem);
    expectWithin(solveExactly(model, { criterion: "discounted", discount: 0.25 }).values, values, 1e-11);
    expectWithin(
      evaluateExactly(
        model,
        problem,
        epochs.map(({ policy }) => policy),
      ).values,
      values,
      0,
    );
  });
});

test("the Blackwell policy is optimal at a discount close to 1, where gain and bias give its value", () => {
  forAllModels({}, (model) => {
    const nearOne = { criterion: "discounted", discount: 1 - 2 ** -50 };
    const { policy, gain, bias } = solveExactly(model, { criterion: "blackwell" });
    const { values } = solveExactly(model, nearOne);
    expectWithin(evaluateExactly(model, nearOne, policy).values, values, 0);
    expectWithin(
      gain.map((g, s) => g.mul(2 ** 50).add(bias[s])),
      values,
      1e-6,
    );
  });
});

test("the optimal total is the limit of the discounted optimum when rewards have one sign", () => {
  for (const rewardSign of ["non-negative", "non-positive"]) {
    forAllModels({ rewardSign }, (model) => {
      const { values } = solveExactly(model, { criterion: "discounted", discount: 1 - 2 ** -50 });
      const limits = values.map(toNumber).map((value) => (Math.abs(value) > 1e9 ? value * Infinity : value));
      expectWithin(solveExactly(model, { criterion: "total" }).values, limits, 1e-6);
    });
  }
});
