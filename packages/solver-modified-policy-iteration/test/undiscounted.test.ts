import { describe, expect, test } from "vitest";
import { formsOf, watchCase } from "../../bellman/test/solver-checks.js";
import { testUndiscounted } from "../../bellman/test/undiscounted-checks.js";
import { modifiedPolicyIteration } from "../src/index.js";

describe.each(["average", "total"])("%s reward", (criterion) => {
  describe.each(formsOf(modifiedPolicyIteration(), criterion))("%s", (_, solver) =>
    testUndiscounted(solver, criterion),
  );
});

test.each([
  [5, [23.02, 3.042, 3.61, 2.481], [15, 0.0523], 35],
  [20, [23.02, 19.8, 0.5909, 0.1985], [10, 2.26e-6], 11],
])("table 8.7.1: order %i", async (order, first, [at, later], iterations) => {
  const solver = modifiedPolicyIteration({ order, aperiodicity: 1 });
  const { span } = await watchCase("8.7.1-ironing-board-inventory", { solver, epsilon: 1e-6 });
  expect(span.slice(0, 4).map((figure) => Number(figure.toPrecision(4)))).toEqual(first);
  expect(Number(span[at - 1].toPrecision(3))).toBe(later);
  expect(span).toHaveLength(iterations);
});

test("example 7.3.5 does not stick", async () => {
  const { solution } = await watchCase("7.3.5-modified-policy-iteration-fails", {
    solver: modifiedPolicyIteration({ order: 1 }),
  });
  expect([[...solution.values], solution.warnings]).toEqual([[0, -1, 0], []]);
});
