import { complete, createTask, fromJson } from "@mdpkit/core";
import {
  arbitraryModel,
  arbitraryPolicy,
  evaluateExactly,
  expectWithin,
  loadCase,
  loadCases,
  solveExactly,
} from "@mdpkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { certifyTotal, evaluateTotal, optimiseTotal, whyNotNegative, whyNotPositiveBounded } from "../src/index.js";
import { expectSolved, nastyModel, patient, search, solverOf, undefinedAsNothing, unwritten } from "./support.js";

const total = { criterion: "total" };
const solve = solverOf((task) => (task.policy ? evaluateTotal(task, task.policy.ruleAt(1)) : optimiseTotal(task)));
const cases = loadCases(({ problem }) => problem.criterion === "total");

test.each(cases.map((entry) => [entry.name, entry]))("%s", (_, entry) =>
  expectSolved(solve(fromJson(entry.model), entry.problem), entry),
);

const ending = { maxStates: 5, shapes: ["absorbing"] };
describe.each([
  ["any model", arbitraryModel({ maxStates: 5 })],
  ["models with an end", arbitraryModel(ending)],
  ["rewards of one sign", arbitraryModel({ ...ending, rewardSign: "non-negative" })],
  ["nasty numbers", fc.oneof(nastyModel(), nastyModel(ending), nastyModel({ ...ending, rewardSign: "non-negative" }))],
])("%s", (_, models) => {
  test("the optimum, and the policy, are within the bound, even if stopped early", patient, () =>
    fc.assert(
      fc.asyncProperty(models, fc.constantFrom(undefined, undefined, 1, 2), async (json, maxIterations) => {
        const best = solveExactly(json, total);
        const solution = await solve(unwritten(fromJson(json)), total, { maxIterations }).catch(undefinedAsNothing);
        if (maxIterations && solution?.errorBound === Infinity) return;
        expect(solution === undefined).toBe(best.values.includes(undefined));
        if (!solution) return;
        if (!maxIterations) expect(solution.converged).toBe(true);
        expectWithin(solution.values, best.values, solution.errorBound);
        expectWithin(evaluateExactly(json, total, solution.policy).values, best.values, solution.errorBound);
      }),
      search,
    ),
  );

  const withPolicy = (options) => models.chain((json) => fc.tuple(fc.constant(json), arbitraryPolicy(json, options)));

  test("a randomised policy's total is within the bound", patient, () =>
    fc.assert(
      fc.asyncProperty(withPolicy({ randomised: true }), async ([json, policy]) => {
        const { values } = evaluateExactly(json, total, policy);
        const solution = await solve(unwritten(fromJson(json)), { ...total, policy }).catch(undefinedAsNothing);
        expect(solution?.converged).toBe(values.includes(undefined) ? undefined : true);
        if (solution) expectWithin(solution.values, values, solution.errorBound);
      }),
      search,
    ),
  );

  test("the certificate of any rule covers its loss", patient, () =>
    fc.assert(
      fc.asyncProperty(withPolicy(), async ([json, policy]) => {
        const [own, best] = [evaluateExactly(json, total, policy).values, solveExactly(json, total).values];
        fc.pre(!own.includes(undefined) && !best.includes(undefined));
        const certify = solverOf((task) => certifyTotal(task, { rule: task.policy.ruleAt(1) }));
        const { values, errorBound } = await certify(unwritten(fromJson(json)), { ...total, policy });
        expectWithin(values, best, errorBound);
        expectWithin(own, best, errorBound);
      }),
      search,
    ),
  );
});

test("values that have almost stopped moving are not certified", () => {
  const task = createTask(fromJson(loadCase("slow-leak").model), total);
  const boundOf = (values) => complete(certifyTotal(task, { values: Float64Array.from(values) })).errorBound;
  expect(boundOf([0.748, 0.7480002, 1, 0])).toBeCloseTo(0.002, 9);
  expect(boundOf([0.75, 0.75, 1, 0])).toBeLessThan(1e-12);
});

test.each([
  ["7.2.1-positive-total", undefined, /gains something/],
  ["7.3.5-modified-policy-iteration-fails", /loses something/, undefined],
  ["10.4.3-oscillating-total-undefined", /loses something/, /gains something/],
])("%s is classified", (name, positive, negative) => {
  const { model } = createTask(fromJson(loadCase(name).model), total);
  expect(whyNotPositiveBounded(model)).toEqual(positive && expect.stringMatching(positive));
  expect(whyNotNegative(model)).toEqual(negative && expect.stringMatching(negative));
});

test("0.1 + 0.2 − 0.3 is no gain, though it is in doubles", async () => {
  const step = (state, next, reward, action = "on") => ({ state, action, reward, next: { [next]: 1 } });
  const choices = [step("a", "b", 0.1), step("b", "c", 0.2), step("c", "a", -0.3), step("a", "end", 5, "leave")];
  const { values, policy, converged } = await solve(fromJson({ states: ["a", "b", "c", "end"], choices }), total);
  expect([[...values], policy.a, converged]).toEqual([[5, 4.9, 4.7, 0], "leave", true]);
});
