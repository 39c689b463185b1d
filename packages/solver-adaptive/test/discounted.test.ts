import { createRegistry, fromJson } from "@mdpkit/core";
import {
  arbitraryModel,
  asStored,
  evaluateExactly,
  exact,
  expectCase,
  expectWithin,
  loadCases,
  solveExactly,
} from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { adaptive } from "../src/index.js";

const { solve } = createRegistry([adaptive()]);

const cases = loadCases("basic").filter(({ problem }) => problem.criterion === "discounted" && !problem.policy);
test.each(cases)("solves $name", async (entry) => {
  const model = fromJson(entry.model);
  const solution = await solve(model, entry.problem);
  const values = Object.fromEntries(entry.model.states.map((state) => [state, solution.value(state)]));
  expect(solution.converged).toBe(true);
  expectCase({ values, policy: solution.policy, objective: solution.objective }, entry);
});

test.each([1, 1e9])("the bound holds for values and policy, with rewards near %d", async (rewardScale) => {
  const discounts = fc.constantFrom(0, 0.5, 0.9375, 0.9999, 1 - 1e-8);
  const limits = fc.constantFrom(1, 2, 3, undefined, undefined);
  const property = fc.asyncProperty(
    arbitraryModel({ rewardScale }),
    discounts,
    limits,
    async (json, discount, maxIterations) => {
      const solution = await solve(fromJson(json), { criterion: "discounted", discount }, { maxIterations });
      const problem = { criterion: "discounted", discount: exact(discount).toFraction() };
      const optimum = solveExactly(asStored(json), problem).values;
      expectWithin(solution.values, optimum, solution.errorBound);
      expectWithin(evaluateExactly(asStored(json), problem, solution.policy).values, optimum, solution.errorBound);
      if (maxIterations === undefined) expect(solution.converged).toBe(true);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 200 });
});
