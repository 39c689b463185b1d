import { fromJson } from "@mdpkit/core";
import { loadCase } from "@mdpkit/testing";
import { describe, expect, test } from "vitest";
import { testDiscounted, testEarlyStops } from "../../bellman/test/discounted-checks.js";
import { closeTo, formsOf, solve, solveAndVerify, twoState, watch } from "../../bellman/test/solver-checks.js";
import { modifiedPolicyIteration } from "../src/index.js";

const problem = { criterion: "discounted", discount: 0.95 };
const asPrinted = (order) => modifiedPolicyIteration({ order, stopping: "norm", extrapolate: false });

describe.each(formsOf(modifiedPolicyIteration()))("%s", (_, solver) => testDiscounted(solver));

describe.each([
  { order: 0 },
  { order: 5, stopping: "norm", extrapolate: false },
  { gaussSeidel: "both", extrapolate: false },
  { gaussSeidel: "evaluation", elimination: "one-step" },
  { order: "growing", elimination: "permanent" },
])("with %j", (options) => testEarlyStops(modifiedPolicyIteration(options)));

test.each([
  [0, [10, -1], 162],
  [5, [5.702, -5.298], 28],
  [6, [4.967, -6.033], 24],
])("example 6.5.1: order %i", async (order, first, iterations) => {
  const options = { solver: asPrinted(order), epsilon: 0.01 };
  expect([...(await solve(twoState, problem, { ...options, maxIterations: 1 })).values]).toEqual(closeTo(first, 3));
  expect(await solve(twoState, problem, options)).toMatchObject({ iterations, converged: true });
});

test("order 2 overtakes order 3 in the twelve-state example", async () => {
  const { model, problem } = loadCase("6.5.2-higher-order-not-better");
  const second = async (order) =>
    (await solve(fromJson(model), problem, { solver: asPrinted(order), maxIterations: 2 })).value("s1");
  expect([await second(2), await second(3)]).toEqual(closeTo([6.9049, 1.9683], 10));
});

test("a growing order converges faster than linearly", async () => {
  const { norm } = await watch(twoState, problem, { solver: asPrinted("growing") });
  // In s2, which has one action, iteration n takes n + 1 steps.
  expect([norm[8] / norm[7], norm[15] / norm[14]]).toEqual(closeTo([0.95 ** 9, 0.95 ** 16], 3));
});

test("elimination after Gauss-Seidel evaluation keeps the optimal actions", async () => {
  const choice = (state, action, reward, next) => ({ state, action, reward, next: { [next]: 1 } });
  const choices = [
    choice("s1", "stay", 0, "s1"),
    choice("s1", "switch", 0, "s2"),
    choice("s2", "stay", 1, "s2"),
    choice("s2", "switch", 2, "s1"),
  ];
  const solver = modifiedPolicyIteration({ order: 5, gaussSeidel: "evaluation", elimination: "permanent" });
  const model = { states: ["s1", "s2"], choices };
  const solution = await solveAndVerify(model, { ...problem, discount: 0.9 }, { solver });
  expect(solution.policy).toEqual({ s1: "switch", s2: "switch" });
  const { skippedChoices } = await watch(fromJson(model), { ...problem, discount: 0.9 }, { solver });
  expect(skippedChoices.at(-1)).toBe(2);
});

test("refuses options that are unsound or unknown", () => {
  expect(() => modifiedPolicyIteration({ order: -1 })).toThrow(/whole number from 0/);
  expect(() => modifiedPolicyIteration({ gaussSeidel: "both", elimination: "permanent" })).toThrow(/plain improvement/);
});
