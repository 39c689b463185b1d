import { fromJson } from "@mdpkit/core";
import { arbitraryModel, arbitraryPolicy, asStored, evaluateExactly, expectWithin, loadCases } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll, solve, solveCases, twoState } from "../../bellman/test/solver-checks.js";
import { evaluation } from "../src/index.js";

const solver = evaluation();
const models = fc.oneof(
  arbitraryModel({ terminal: true }),
  arbitraryModel({ terminal: true, rewardScale: 1e9 }),
  arbitraryModel({ terminal: true, probabilities: "fraction" }).map(asStored),
);
const anyRule = (model) => fc.oneof(arbitraryPolicy(model), arbitraryPolicy(model, { randomised: true }));

test("evaluates every case that has a policy", async () => {
  const cases = loadCases(({ model, problem }) => problem.policy && (model.time ?? "discrete") === "discrete");
  expect(await solveCases(solver, cases)).toHaveLength(cases.length);
});

test("section 3.1: a deterministic Markov policy is worth 9.5, a rule for each epoch", async () => {
  const policy = [{ s1: "a11" }, { s1: "a12" }];
  const problem = { criterion: "finite-horizon", horizon: 2, policy };
  const solution = await solve(twoState, problem, { solver });
  expect([solution.value("s1"), solution.value("s1", 2), solution.action("s1", 2)]).toEqual([9.5, 10, "a12"]);
  expect((await solve(twoState, problem, { solver, exact: true })).exact.values[0]).toBe("19/2");
});

test("a finite horizon's bound holds at every epoch", () => {
  const drawn = models.chain((model) =>
    fc.tuple(fc.constant(model), fc.array(anyRule(model), { minLength: 1, maxLength: 5 })),
  );
  return forAll([drawn, fc.constantFrom(0, 0.9, 1)], async ([model, policy], discount) => {
    const problem = { criterion: "finite-horizon", horizon: policy.length, discount, policy };
    const solution = await solve(fromJson(model), problem, { solver });
    expect(solution.converged).toBe(true);
    for (const [t, { values }] of evaluateExactly(model, problem).epochs.entries()) {
      expectWithin(solution.epochs(t + 1).values, values, solution.errorBound);
    }
  });
});

test.each([
  { criterion: "discounted", discount: 0 },
  { criterion: "discounted", discount: 0.9999 },
  { criterion: "total" },
  { criterion: "average" },
  { criterion: "bias" },
  { criterion: "n-discount", order: 1 },
  { criterion: "blackwell" },
])("the bound holds under %j", (asked) =>
  forAll(
    [models.chain((model) => fc.tuple(fc.constant(model), anyRule(model)))],
    async ([model, policy]) => {
      const problem = { ...asked, policy };
      const wanted = evaluateExactly(model, problem);
      const solving = solve(fromJson(model), problem, { solver });
      if (wanted.values?.includes(undefined)) {
        await expect(solving).rejects.toMatchObject({ code: "undefined-criterion" });
        return;
      }
      const { values, gain, bias, errorBound, converged } = await solving;
      expect(converged).toBe(true);
      expectWithin(values ?? gain, wanted.values ?? wanted.gain, errorBound);
      if (bias && asked.criterion !== "average") expectWithin(bias, wanted.bias, errorBound);
    },
    40,
  ),
);

test("a discounted bound holds when stopped early, from any start", () =>
  forAll(
    [models.chain((model) => fc.tuple(fc.constant(model), anyRule(model))), fc.constantFrom(0, 0.9, 0.9999)],
    async ([model, policy], discount) => {
      const problem = { criterion: "discounted", discount, policy };
      const startValues = model.states.map((_, state) => -1e12 * state);
      const { values, errorBound } = await solve(fromJson(model), problem, { solver, maxIterations: 1, startValues });
      expect(errorBound).toBeLessThan(Infinity);
      expectWithin(values, evaluateExactly(model, problem).values, errorBound);
    },
  ));

test("declines where no policy is given", async () => {
  await expect(solve(twoState, { criterion: "average" }, { solver })).rejects.toThrow(/none is given/);
});

test("a chain too slow for floating point has its gain found exactly", async () => {
  // A walk that is drawn to the middle, where by symmetry either end is as likely as the other.
  const towardsEnd = (s) => (s === 40 ? 0.5 : 0.125);
  const outwards = (s) => (s < 40 ? -1 : 1);
  const choices = Array.from({ length: 81 }, (_, s) => ({
    state: `${s}`,
    action: "go",
    reward: Number(s === 80),
    next: s % 80 === 0 ? { [s]: 1 } : { [s + outwards(s)]: towardsEnd(s), [s - outwards(s)]: 1 - towardsEnd(s) },
  }));
  const model = fromJson({ states: choices.map(({ state }) => state), choices });
  const { converged, gain, warnings } = await solve(model, { criterion: "average", policy: {} }, { solver });
  expect([converged, gain[40], warnings]).toEqual([true, 0.5, []]);
});
