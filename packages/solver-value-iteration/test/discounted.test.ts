import { fromJson } from "@mdpkit/core";
import { loadCase } from "@mdpkit/testing";
import { describe, expect, test } from "vitest";
import { testDiscounted, testEarlyStops } from "../../bellman/test/discounted-checks.js";
import { closeTo, formsOf, solve, solveAndVerify, twoState, watch } from "../../bellman/test/solver-checks.js";
import { valueIteration } from "../src/index.js";

const problem = { criterion: "discounted", discount: 0.95 };
const raw = (options) => valueIteration({ extrapolate: false, ...options });

describe.each([
  ...formsOf(valueIteration()),
  ["Gauss-Seidel with Jacobi", valueIteration({ splitting: "gauss-seidel-jacobi" })],
  ["plain sweeps relaxed by 1.9", valueIteration({ relaxation: 1.9 })],
  ["relative values with elimination", valueIteration({ relative: true, elimination: "one-step" })],
])("%s", (_, solver) => testDiscounted(solver));

describe.each([{}, { relative: true }, { splitting: "gauss-seidel", relaxation: 1.4 }, { elimination: "permanent" }])(
  "the last iterate itself, with %j",
  (options) => testEarlyStops(raw(options)),
);

test("table 6.3.1: the iterates, and the norm rule's stop at 162", async () => {
  const run = (maxIterations) =>
    solve(twoState, problem, { solver: raw({ stopping: "norm" }), epsilon: 0.01, maxIterations });
  expect([...(await run(1)).values]).toEqual([10, -1]);
  expect([...(await run(2)).values]).toEqual(closeTo([9.275, -1.95], 10));
  expect([...(await run(10)).values]).toEqual(closeTo([3.40278, -8.02526], 5));
  const last = await run();
  expect([last.iterations, last.converged]).toEqual([162, true]);
  expect([...last.values]).toEqual(closeTo([-8.56651, -19.9951], 4));
});

test.each([false, true])("table 6.6.1: the spans, and the extrapolation (relative: %s)", async (relative) => {
  const { solution, span } = await watch(twoState, problem, { solver: valueIteration({ relative }), epsilon: 0.01 });
  expect(span.slice(0, 3)).toEqual(closeTo([11, 0.225, 0.106875], 10));
  expect(span[9]).toBeCloseTo(0.000583, 6);
  expect(solution.iterations).toBe(11);
  // The book's estimate is the lower bound, half the error bound below the midpoint.
  expect([...solution.values].map((value) => value - solution.errorBound / 2)).toEqual(closeTo([-8.5717, -20], 4));
});

test("the raw iterate at the span rule's stop is far off, and its bound says so", async () => {
  const solution = await solveAndVerify(loadCase("6.3.2-two-state-discount-0.95").model, problem, {
    solver: raw(),
    epsilon: 0.01,
  });
  expect([...solution.values]).toEqual(closeTo([2.804, -8.624], 3));
  expect(solution.converged).toBe(false);
});

test.each([
  ["plain", 51, 57, 0.9],
  ["gauss-seidel", 31, 38, 0.84],
  ["jacobi", 42, 49, 0.88],
])("example 6.3.2: %s", async (splitting, untilClose, untilStop, radius) => {
  const { model, problem, expect: wanted } = loadCase("6.3.3-three-state-chain");
  const options = { solver: raw({ splitting, stopping: "norm" }), epsilon: 0.1 };
  const errorAfter = async (maxIterations) => {
    const solution = await solve(fromJson(model), problem, { ...options, maxIterations });
    return Math.max(...model.states.map((state) => Math.abs(solution.value(state) - wanted.values[state])));
  };
  expect(await errorAfter(untilClose - 1)).toBeGreaterThan(0.1);
  expect(await errorAfter(untilClose)).toBeLessThan(0.1);
  const { norm } = await watch(fromJson(model), problem, options);
  expect(norm).toHaveLength(untilStop);
  expect(norm.at(-1) / norm.at(-2)).toBeCloseTo(radius, 2);
});

const deterministic = (choices) => ({
  states: [...new Set(choices.map(([state]) => state))],
  choices: choices.map(([state, next, reward]) => ({ state, action: next, reward, next: { [next]: 1 } })),
});

test("a Gauss-Seidel change of span 0 does not end the solve", async () => {
  const model = deterministic([
    ["s1", "s1", 1],
    ["s2", "s1", 0.1],
    ["s3", "s2", 0.1],
    ["s3", "s1", 0.09],
  ]);
  const solver = valueIteration({ splitting: "gauss-seidel" });
  const { solution, span } = await watch(fromJson(model), { ...problem, discount: 0.9 }, { solver });
  expect(span[0]).toBeCloseTo(0, 12);
  expect(solution.policy.s3).toBe("s1");
});

test("over-relaxation backs off on a cycle, where it would diverge, and stays where it helps", async () => {
  const cycle = fromJson(
    deterministic([
      ["a", "b", 1],
      ["b", "a", 0],
    ]),
  );
  const harmed = await watch(cycle, problem, { solver: valueIteration({ relaxation: 1.2 }) });
  expect([harmed.solution.converged, harmed.relaxation.at(-1)]).toEqual([true, 1]);
  const helped = await watch(twoState, problem, { solver: valueIteration({ relaxation: 1.2 }), epsilon: 0.01 });
  expect(helped.relaxation.at(-1)).toBe(1.2);
  expect(helped.solution.iterations).toBeLessThan(162);
});

test.each(["permanent", "one-step"])("%s elimination skips actions, and changes no span", async (elimination) => {
  const plain = await watch(twoState, problem, { solver: valueIteration() });
  const { span, skippedChoices } = await watch(twoState, problem, { solver: valueIteration({ elimination }) });
  expect(span).toEqual(plain.span);
  expect([skippedChoices[0], skippedChoices.at(-1)]).toEqual([0, 1]);
});

test("recovers from start values that are absurdly large", async () => {
  const solution = await solve(twoState, problem, { solver: valueIteration(), startValues: [1e100, -1e100] });
  expect([...solution.values]).toEqual(closeTo([-60 / 7, -20], 5));
});

test.each([
  [{ splitting: "seidel" }, /splitting is "seidel". It must be one of "plain"/],
  [{ relaxation: 2 }, /from 1 to below 2/],
  [{ order: 3 }, /no option "order"/],
  [{ splitting: "jacobi", stopping: "span" }, /need plain sweeps/],
  [{ relative: true, stopping: "norm" }, /Use the span rule/],
])("refuses the options %j", (options, message) => {
  expect(() => valueIteration(options)).toThrow(message);
});
