import { expectCase, loadCases } from "@mdpkit/testing";
import { createRegistry, fromJson, policyIteration, solve } from "mdpkit";
import { expect, test } from "vitest";
import { continuousTime } from "../src/index.js";

const cases = loadCases(({ model }) => (model.time ?? "discrete") !== "discrete");

function byName({ model, values, gain, policy }) {
  const named = (figures) => figures && Object.fromEntries(Array.from(figures, (x, s) => [model.stateName(s), x]));
  return { values: named(values), gain: named(gain), policy };
}

test("chapter 11 has its cases", () => expect(cases.length).toBeGreaterThanOrEqual(8));

test.each(cases)("$name", async (entry) => {
  const solution = await solve(fromJson(entry.model), entry.problem);
  expectCase(byName(solution), entry);
  expect(solution.errorBound).toBeLessThanOrEqual(1e-6);
});

const optimised = cases.filter(({ problem }) => !problem.policy);

test.each(["value-iteration", "modified-policy-iteration", "linear-programming"])("%s serves them", async (solver) => {
  for (const entry of optimised) {
    const solution = await solve(fromJson(entry.model), entry.problem, { solver });
    expectCase(byName(solution), entry);
    expect(solution).toMatchObject({ solver, converged: true });
  }
});

test("one solver and the reductions are enough", async () => {
  const registry = createRegistry([policyIteration(), continuousTime()]);
  for (const entry of optimised) expectCase(byName(await registry.solve(fromJson(entry.model), entry.problem)), entry);
});
