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

test("a large model with ties has its bias proved, and says that it could not decide more", async () => {
  const model = descent(3000, (s) => [0.5, [s - 1, 0.25], [s, 0.75]]);
  const best = await solve(model, { criterion: "bias" });
  expect([best.converged, best.bias[2999], best.warnings]).toEqual([true, -5998, []]);
  const { converged, errorBound, warnings, bias } = await solve(model, { criterion: "blackwell" });
  expect([converged, errorBound, bias[2999]]).toEqual([false, Infinity, -5998]);
  expect(warnings[0]).toMatch(/tie/);
});

test("two like queues, which tie whenever they are level, have their bias proved", async () => {
  const side = 32;
  const model = tabulate(side * side, (s) => {
    const [x, y] = [Math.floor(s / side), s % side];
    const services = [x > 0 ? s - side : s, y > 0 ? s - 1 : s].map((next) => [next, 0.375]);
    return [x < side - 1 ? s + side : s, y < side - 1 ? s + 1 : s].map((next) => [-x - y, [next, 0.25], ...services]);
  });
  const solution = await solve(model, { criterion: "bias" });
  expect([solution.converged, solution.action(2 * side + 5), solution.action(5 * side + 2)]).toEqual([true, 0, 1]);
});

test("a long fair game, in which every stake ties, has its chance of winning as its bias", async () => {
  const goal = 2048;
  const bet = (s, stake) => [s + stake === goal ? 0.5 : 0, [s + stake, 0.5], [s - stake, 0.5]];
  const stakes = (s) => [0, 1, 2].filter((stake) => stake <= Math.min(s, goal - s));
  const model = tabulate(goal + 1, (s) => (s === goal ? [[0, [s, 1]]] : stakes(s).map((stake) => bet(s, stake))));
  const { converged, bias, errorBound, rule } = await solve(model, { criterion: "bias" });
  expect(converged).toBe(true);
  const chances = Array.from(bias, (_, s) => (s % goal) / goal);
  expectWithin(bias, chances, errorBound);
  expect(rule.choices.filter((choice, s) => choice === model.stateOffsets[s])).toHaveLength(2);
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
