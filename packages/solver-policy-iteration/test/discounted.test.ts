import { fromJson, fromSparse } from "@mdpkit/core";
import { describe, expect, test } from "vitest";
import { testDiscounted, testEarlyStops } from "../../bellman/test/discounted-checks.js";
import { replacement, withCommonActions } from "../../bellman/test/monotone-models.js";
import {
  closeTo,
  formsOf,
  solve,
  solveAndVerify,
  twoState,
  watch,
  watchCase,
} from "../../bellman/test/solver-checks.js";
import { policyIteration } from "../src/index.js";

const problem = { criterion: "discounted", discount: 0.95 };

describe.each(formsOf(policyIteration()))("%s", (name, solver) =>
  testDiscounted(solver, name.endsWith("monotone") ? withCommonActions : undefined),
);

describe.each([
  { extrapolate: false },
  { extrapolate: false, evaluation: "inexact" },
  { monotone: "nonincreasing", evaluation: "inexact" },
])("with %j", (options) => testEarlyStops(policyIteration(options), withCommonActions));

test("example 6.4.1: two evaluations", async () => {
  const first = await solve(twoState, problem, { solver: policyIteration({ extrapolate: false }), maxIterations: 1 });
  expect([...first.values]).toEqual(closeTo([-9, -20], 10));
  const { solution, changes } = await watch(twoState, problem, { solver: policyIteration() });
  expect(changes).toEqual([1, 0]);
  expect([...solution.values]).toEqual(closeTo([-60 / 7, -20], 10));
});

test("table 6.4.1: the actions 0, 0.1125, 0.1154995… in turn", async () => {
  const actions = [0, 0.1125, 0.115499506254114, 0.115501641570191];
  const choices = actions.map((a) => ({
    state: "s1",
    action: String(a),
    reward: -a * a,
    next: { s1: a / 2, s2: 1 - a / 2 },
  }));
  const model = fromJson({
    states: ["s1", "s2"],
    choices: [...choices, { state: "s2", action: "stay", reward: -0.5, next: { s2: 1 } }],
  });
  for (const [n, a] of actions.entries()) {
    const options = { solver: policyIteration({ extrapolate: false }), maxIterations: n + 1 };
    const solution = await solve(model, { ...problem, discount: 0.9 }, options);
    expect(solution.value("s1")).toBeCloseTo((-a * a + 2.25 * a - 4.5) / (1 - 0.45 * a), 13);
  }
});

test("keeps the incumbent on a tie", async () => {
  const { changes } = await watchCase("6.2.4-two-state-tie", { solver: policyIteration() });
  expect(changes).toEqual([0]);
});

test("gives fractions", async () => {
  const { exact } = await solve(twoState, problem, { solver: policyIteration(), exact: true });
  expect(exact.values).toEqual(["-60/7", "-20"]);
});

test("the monotone form finds a control limit, whichever way the actions are listed", async () => {
  for (const actions of [
    ["keep", "replace"],
    ["replace", "keep"],
  ]) {
    const solution = await solveAndVerify(replacement(6, { actions }), problem, {
      solver: policyIteration({ monotone: true }),
    });
    expect(Object.values(solution.policy).join(" ")).toMatch(/^(keep )+(replace ?)+$/);
  }
});

test("the monotone form is right even when it is given the wrong trend", async () => {
  const solution = await solveAndVerify(replacement(6), problem, {
    solver: policyIteration({ monotone: "nonincreasing" }),
  });
  expect(solution.converged).toBe(true);
});

test("solves a ring of 20,000 states, whose values are known", async () => {
  const size = 20_000;
  const upTo = (length, step = 1) => Uint32Array.from({ length }, (_, k) => k * step);
  const model = fromSparse({
    stateOffsets: upTo(size + 1, 2),
    choiceOffsets: upTo(2 * size + 1),
    targets: upTo(2 * size).map((choice) => ((choice >> 1) + (choice % 2 ? size - 1 : 1)) % size),
    probabilities: new Float64Array(2 * size).fill(1),
    rewards: new Float64Array(2 * size).fill(1, 0, 2),
  });
  const solution = await solve(model, problem, { solver: policyIteration() });
  expect(solution.converged).toBe(true);
  const atPrize = 1 / (1 - 0.95 ** 2);
  expect([0, 30, size - 30].map((state) => solution.value(state))).toEqual(
    closeTo(
      [1, 0.95 ** 30, 0.95 ** 30].map((share) => share * atPrize),
      5,
    ),
  );
});
