import { evaluateSensitive } from "@mdpkit/bellman";
import { createRegistry, fromJson } from "@mdpkit/core";
import {
  arbitraryModel,
  arbitraryPolicy,
  asWritten,
  evaluateExactly,
  expectWithin,
  loadCases,
  solveExactly,
} from "@mdpkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  expectSolved,
  nastyModel,
  patient,
  search,
  solverOf,
  tabulate,
  unwritten,
} from "../../bellman/test/support.js";
import { sensitiveDiscount } from "../src/index.js";

const { solve } = createRegistry([sensitiveDiscount()]);
const evaluate = solverOf((task) => evaluateSensitive(task, task.policy.ruleAt(1)));
const cases = loadCases(({ problem }) => sensitiveDiscount().criteria.includes(problem.criterion));
const texts = (terms) => terms.map((term) => term.map((figure) => figure.toFraction()));

test.each(cases.map((entry) => [entry.name, entry]))("%s", (_, entry) =>
  expectSolved((entry.problem.policy ? evaluate : solve)(fromJson(entry.model), entry.problem), entry),
);

const problems = fc.constantFrom(
  { criterion: "bias" },
  { criterion: "blackwell" },
  ...[0, 1, 2, 1000].map((order) => ({ criterion: "n-discount", order })),
);
const within = (problem) => (problem.order > 5 ? { criterion: "blackwell" } : problem);

describe.each([
  ["ties and several classes", arbitraryModel()],
  ["deterministic", arbitraryModel({ shapes: ["deterministic"], maxStates: 6, maxActions: 2 })],
  ["nasty numbers", nastyModel()],
])("%s", (_, models) => {
  test("the policy's Laurent terms are the best there are", patient, () =>
    fc.assert(
      fc.asyncProperty(models, problems, async (json, problem) => {
        const best = solveExactly(json, within(problem));
        const solution = await solve(unwritten(fromJson(json)), problem);
        expect(solution.converged).toBe(true);
        expect(texts(evaluateExactly(json, within(problem), solution.policy).terms)).toEqual(texts(best.terms));
        expectWithin([...solution.gain, ...solution.bias], [...best.gain, ...best.bias], solution.errorBound);
      }),
      search,
    ),
  );

  test("order −1 gives the best gain, and the policy's own bias", patient, () =>
    fc.assert(
      fc.asyncProperty(models, async (json) => {
        const problem = { criterion: "n-discount", order: -1 };
        const { gain, bias, policy, errorBound, converged } = await solve(unwritten(fromJson(json)), problem);
        expect(converged).toBe(true);
        expectWithin(gain, solveExactly(json, problem).gain, errorBound);
        expectWithin(bias, evaluateExactly(json, problem, policy).bias, errorBound);
      }),
      search,
    ),
  );

  test("a randomised policy's gain and bias are within the bound", patient, () =>
    fc.assert(
      fc.asyncProperty(
        models.chain((json) => fc.tuple(fc.constant(json), arbitraryPolicy(json, { randomised: true }))),
        async ([json, policy]) => {
          const problem = { criterion: "bias", policy };
          const { gain, bias } = evaluateExactly(json, problem);
          const solution = await evaluate(unwritten(fromJson(json)), problem);
          expect(solution.converged).toBe(true);
          expectWithin([...solution.gain, ...solution.bias], [...gain, ...bias], solution.errorBound);
        },
      ),
      search,
    ),
  );
});

test("ties are those of the model as written", patient, () =>
  fc.assert(
    fc.asyncProperty(
      arbitraryModel({ probabilities: "fraction", rewardScale: 0.1 }),
      problems,
      async (json, problem) => {
        const { policy, converged } = await solve(fromJson(json), problem);
        expect(converged).toBe(true);
        const own = evaluateExactly(asWritten(json), within(problem), policy);
        expect(texts(own.terms)).toEqual(texts(solveExactly(asWritten(json), within(problem)).terms));
      },
    ),
    search,
  ),
);

/** A walk down to state 0, which pays 1 for ever. Each state has two ways down. */
const descent = (size, other) =>
  tabulate(size, (s) => (s === 0 ? [[1, [0, 1]]] : [[0, [s - 1, 0.5], [s, 0.5]], other(s)]));

test("a large model without ties is proved in floating point", async () => {
  const model = descent(3000, (s) => [0.5, [s - 1, 0.125], [s, 0.875]]);
  const { converged, rule, bias, errorBound } = await solve(model, { criterion: "blackwell" });
  expect(converged).toBe(true);
  expect(rule.choices).toEqual(model.stateOffsets.slice(0, -1));
  expectWithin(
    bias,
    Array.from(bias, (_, s) => -2 * s),
    errorBound,
  );
});

test("a large model with ties says that it could not decide them", async () => {
  const model = descent(3000, (s) => [0.5, [s - 1, 0.25], [s, 0.75]]);
  const { converged, errorBound, warnings, bias } = await solve(model, { criterion: "bias" });
  expect([converged, errorBound, bias[2999]]).toEqual([false, Infinity, -5998]);
  expect(warnings[0]).toMatch(/tie/);
});

test("a large deterministic model has its ties decided", async () => {
  // Both ways earn 2 for two states, and the second earns it sooner.
  const ways = (s) =>
    s % 2 === 1
      ? [[1, [s - 1, 1]]]
      : [
          [1, [s - 1, 1]],
          [2, [s - 2, 1]],
        ];
  const model = tabulate(2001, (s) => (s === 0 ? [[0, [0, 1]]] : ways(s)));
  const solution = await solve(model, { criterion: "n-discount", order: 1 });
  expect([solution.converged, solution.bias[2000], solution.action(2000), solution.action(2)]).toEqual([
    true,
    2000,
    1,
    1,
  ]);
});
