import { fromJson } from "@mdpkit/core";
import { arbitraryModel, expectCase, loadCases } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { roughen, seeded, solve, solveChecked } from "./average-support.js";

const isPlainAverage = ({ model, problem }) =>
  problem.criterion === "average" &&
  !problem.policy &&
  !problem.constraints &&
  (model.time ?? "discrete") === "discrete";

test.each(loadCases(isPlainAverage))("$title", async (example) => {
  const solution = await solve(fromJson(example.model), example.problem);
  const byName = (figures) => Object.fromEntries(example.model.states.map((name, state) => [name, figures[state]]));
  const { policy, objective } = solution;
  expectCase({ gain: byName(solution.gain), bias: byName(solution.bias), policy, objective }, example);
  expect(solution.converged).toBe(true);
});

const forModels = (options, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitraryModel({ maxStates: 5, ...options }), fc.nat(), check), { seed: 9, numRuns });

test.each([1e-9, 1, 1e9])("the bound holds and is met with rewards near %d", (rewardScale) =>
  forModels({ rewardScale, probabilities: "fraction" }, 80, async (json) => {
    const { errorBound } = await solveChecked(json);
    expect(errorBound).toBeLessThanOrEqual(Math.min(1e-6, 1e-4 * rewardScale));
  }),
);

test("the bound holds and is met with leaks down to 1e-12", () =>
  forModels({ maxStates: 4 }, 100, async (json, seed) => {
    expect((await solveChecked(roughen(json, seeded(seed), 12, [1, 1e3]))).converged).toBe(true);
  }));

test("the bound holds when the solve is stopped early", () =>
  forModels({}, 100, async (json, seed) => {
    const maxIterations = 1 + (seed % 4);
    expect((await solveChecked(json, { maxIterations })).iterations).toBeLessThanOrEqual(maxIterations);
  }));
