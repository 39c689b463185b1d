import { sweeper } from "@mdpkit/bellman";
import { fromJson } from "@mdpkit/core";
import { Kernel } from "@mdpkit/kernel";
import { loadCase } from "@mdpkit/testing";
import { describe, expect, test } from "vitest";
import { closeTo, formsOf, solve, solveAndVerify, watch, watchCase } from "../../bellman/test/solver-checks.js";
import { testUndiscounted } from "../../bellman/test/undiscounted-checks.js";
import { valueIteration } from "../src/index.js";

const asPrinted = (options) => valueIteration({ aperiodicity: 1, ...options });

describe.each(["average", "total"])("%s reward", (criterion) => {
  describe.each(formsOf(valueIteration(), criterion))("%s", (_, solver) => testUndiscounted(solver, criterion));
});

test.each([
  ["8.4.3-two-state-average", 0.1, [11, 0.5, 0.25, 0.125, 0.0625]],
  ["8.5.3-value-iteration", 0.01, [1, 1, 0.667, 0.259, 0.148, 0.136, 0.059, 0.026, 0.026, 0.012, 0.0045]],
  ["9.5.1-communicating", 0.01, [2, 2, 2, 1, 0]],
])("the spans of %s, plain and relative", async (name, epsilon, spans) => {
  for (const relative of [false, true]) {
    expect((await watchCase(name, { solver: asPrinted({ relative }), epsilon })).span).toEqual(closeTo(spans, 3));
  }
});

test.each([
  ["8.4.3-two-state-average", 5, [6.9375, -5]],
  ["8.5.3-value-iteration", 11, [27.335, 26.832, 27.833]],
  ["9.1.1-multichain", 4, [12, 7, 8]],
  ["9.5.1-communicating", 5, [13, 17, 20]],
])("the last iterate of %s", (name, sweeps, last) => {
  const kernel = new Kernel(fromJson(loadCase(name).model));
  const [values, next, rule] = [kernel.vector(), kernel.vector(), kernel.rule()];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    sweeper(kernel, 1).sweep(values, next, rule);
    values.set(next);
  }
  expect([...values]).toEqual(closeTo(last, 2));
  kernel.close();
});

test("example 8.5.3: the bounds close in on a gain of 2.5", async () => {
  const { lowerGain, upperGain } = await watchCase("8.5.3-value-iteration", { solver: asPrinted(), epsilon: 0.01 });
  expect(Math.max(...lowerGain)).toBeLessThan(2.5);
  expect(Math.min(...upperGain)).toBeGreaterThan(2.5);
  expect((lowerGain.at(-1) + upperGain.at(-1)) / 2).toBeCloseTo(2.5005, 3);
});

test("example 9.1.1 is declined, since its span stays at 1", async () => {
  await expect(watchCase("9.1.1-multichain", { solver: valueIteration() })).rejects.toThrow(/not weakly communicating/);
  const { span } = await watchCase("9.1.1-multichain", {
    solver: { ...asPrinted(), declines: undefined },
    maxIterations: 4,
  });
  expect(span).toEqual([2, 1, 1, 1]);
});

test("example 8.5.4: on a swap the span falls by |1 − 2τ|, and with no transform the solve still ends", async () => {
  const options = (aperiodicity) => ({ solver: valueIteration({ aperiodicity }), startValues: [1, 0] });
  const { span } = await watchCase("8.5.1-periodic-swap", options(0.9));
  expect(span[3] / span[2]).toBeCloseTo(0.8, 10);
  const stalled = await watchCase("8.5.1-periodic-swap", options(1));
  expect([stalled.span.at(-1), stalled.solution.converged]).toEqual([2, true]);
});

test("table 8.7.1: 201 sweeps, with the same spans under elimination", async () => {
  const name = "8.7.1-ironing-board-inventory";
  const plain = await watchCase(name, { solver: asPrinted(), epsilon: 1e-6 });
  expect(plain.span).toHaveLength(201);
  expect([0, 1, 2, 49].map((n) => Number(plain.span[n].toPrecision(4)))).toEqual([23.02, 3.062, 3.054, 0.4414]);
  const { span, skippedChoices } = await watchCase(name, {
    solver: asPrinted({ elimination: "one-step" }),
    epsilon: 1e-6,
  });
  expect(span).toEqual(plain.span);
  expect(skippedChoices.slice(1, 7).map((count) => (100 * count) / 45)).toEqual(
    closeTo([57.8, 100, 93.3, 84.4, 82.2, 88.9], 1),
  );
});

test.each([
  ["average", 1, 1 + 2 ** -20],
  ["total", -(2 ** -20), 0],
])("%s: a stall is handed over, with a warning", async (criterion, staying, resting) => {
  const choice = (state, action, reward, next) => ({ state, action, reward, next: { [next]: 1 } });
  const choices = [
    choice("a", "stay", staying, "a"),
    choice("a", "move", -1000, "b"),
    choice("b", "stay", resting, "b"),
    choice("b", "move", -1000, "a"),
  ];
  const solution = await solveAndVerify(
    { states: ["a", "b"], choices },
    { criterion },
    { solver: valueIteration(), epsilon: 1e-8 },
  );
  expect([solution.converged, solution.policy.a]).toEqual([true, "move"]);
  expect(solution.warnings).toEqual([expect.stringMatching(/stalled/)]);
});

test("a small step is not taken for convergence", async () => {
  const { model, problem } = loadCase("slow-leak");
  const { solution, norm } = await watch(fromJson(model), problem, { solver: valueIteration(), epsilon: 1e-3 });
  expect(norm[5]).toBeLessThan(1e-3);
  expect(Math.abs(solution.value("b") - 0.75)).toBeLessThan(1e-3);
  expect(solution.warnings).toEqual([]);
});

test("says why a model of mixed signs is declined", async () => {
  const { model, problem } = loadCase("5.1.1-two-state-total-diverges");
  await expect(solve(fromJson(model), problem, { solver: valueIteration() })).rejects.toThrow(
    /neither positive bounded .* nor negative/,
  );
});
