import { createRegistry, fromJson, fromSparse } from "@mdpkit/core";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import { arbitraryModel, evaluateExactly, expectWithin, loadCase, solveExactly } from "@mdpkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { forAll, twoState } from "../../bellman/test/solver-checks.js";
import { discountBreakpoints, turnpike } from "../src/index.js";
import { spanContraction } from "../src/sensitivity/contraction.js";

const { solve } = createRegistry([policyIteration()]);

/** From "start", each action begins a path that pays its list of rewards in turn, and then nothing. */
function paths(payments) {
  const choices = Object.entries(payments).flatMap(([action, rewards]) =>
    rewards.map((reward, k) => ({
      state: k === 0 ? "start" : `${action}${k}`,
      action,
      reward,
      next: { [k + 1 < rewards.length ? `${action}${k + 1}` : "end"]: 1 },
    })),
  );
  return fromJson({ states: [...new Set(choices.map(({ state }) => state)), "end"], choices });
}

describe("discountBreakpoints", () => {
  test("the two-state model changes at 10/11", async () => {
    const { breakpoints, intervals, summary } = await discountBreakpoints(twoState);
    expect(breakpoints).toEqual([expect.closeTo(10 / 11, 12)]);
    expect(intervals.map(({ policy }) => policy.s1)).toEqual(["a12", "a11"]);
    expect(intervals[1]).toMatchObject({ to: 0.9999, changes: [{ state: "s1", before: "a12", after: "a11" }] });
    expect(summary).toMatch(/changes once. At 0.909091, state "s1" goes from "a12" to "a11"/);
    expect((await discountBreakpoints(twoState, { from: 0.92, to: "99/100" })).breakpoints).toEqual([]);
  });

  test("finds a narrow interval between two of one policy", async () => {
    // b leads by −(λ − 0.5)(λ − 0.5001).
    const { breakpoints, intervals } = await discountBreakpoints(paths({ a: [0], b: [-0.25005, 1.0001, -1] }));
    expect(breakpoints).toEqual([0.5, 0.5001].map((root) => expect.closeTo(root, 9)));
    expect(intervals.map(({ policy }) => policy.start)).toEqual(["a", "b", "a"]);
  });

  test.each([
    ["a tie at one discount", { a: [0], b: [-0.25, 1, -1] }, "a"],
    ["a tie at 0", { a: [0], b: [0, 0, 0, 1] }, "b"],
    ["a far reward", { a: [1], b: [1, ...Array(60).fill(0), 1] }, "b"],
  ])("%s is no breakpoint", async (_, payments, action) => {
    const { intervals } = await discountBreakpoints(paths(payments));
    expect(intervals.map(({ policy }) => policy.start)).toEqual([action]);
  });

  test("each policy is optimal across its interval, and the one before it is not", () => {
    const models = fc.oneof(arbitraryModel({ minStates: 3 }), arbitraryModel({ minStates: 3, rewardScale: 1e9 }));
    return forAll(
      [models],
      async (model) => {
        const { intervals } = await discountBreakpoints(fromJson(model), { to: 0.999 });
        for (const [k, { from, to, policy }] of intervals.entries()) {
          for (const share of [0.001, 0.5, 0.999]) {
            const problem = { criterion: "discounted", discount: from + share * (to - from) };
            const { values } = solveExactly(model, problem);
            expectWithin(evaluateExactly(model, problem, policy).values, values, 1e-9);
            if (k === 0 || share !== 0.5) continue;
            expect(evaluateExactly(model, problem, intervals[k - 1].policy).values).not.toEqual(values);
          }
        }
      },
      40,
    );
  });

  test("refuses a range that is backwards or reaches 1, and can be cancelled", async () => {
    await expect(discountBreakpoints(twoState, { from: 0.9, to: 0.5 })).rejects.toThrow(/lesser first/);
    await expect(discountBreakpoints(twoState, { to: 1 })).rejects.toMatchObject({ code: "invalid-problem" });
    await expect(discountBreakpoints(twoState, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "aborted",
    });
  });
});

describe("turnpike", () => {
  test.each([
    [0.9, 0, 10, 7],
    [0.95, 1, 9, 5],
  ])("example 6.8.3 at a discount of %f", async (discount, horizon, fromFirstSweep, fromValues) => {
    const found = await turnpike(solve, twoState, { discount });
    expect(found).toMatchObject({ horizon, bounds: { fromFirstSweep, fromValues }, contraction: 0.5, isUnique: true });
  });

  test("example 6.8.2: tied policies", async () => {
    const { model, problem } = loadCase("6.8-no-turnpike");
    expect(await turnpike(solve, fromJson(model), problem)).toMatchObject({ horizon: 0, isUnique: false });
  });

  test("agrees with exact backward induction, and is within its bounds", () =>
    forAll([arbitraryModel({ terminal: true }), fc.constantFrom(0, 0.5, 0.75)], async (model, discount) => {
      const { horizon, bounds } = await turnpike(solve, fromJson(model), { discount });
      const { actions } = solveExactly(model, { criterion: "discounted", discount });
      const { epochs } = solveExactly(model, { criterion: "finite-horizon", horizon: horizon + 8, discount });
      const strays = (epoch) =>
        model.states.some((state) => epoch.actions[state].some((action) => !actions[state].includes(action)));
      expect(epochs.toReversed().findLastIndex(strays) + 1).toBe(horizon);
      expect(horizon).toBeLessThanOrEqual(Math.min(bounds.fromFirstSweep, bounds.fromValues));
    }));

  test("example 6.6.1: γ is 0.4", () => {
    expect(spanContraction(fromJson(loadCase("6.3.3-three-state-chain").model))).toBeCloseTo(0.4, 12);
  });

  test("γ compares pairs of rows, and on a large model all at once", () => {
    const cyclic = (size) =>
      fromSparse({
        stateOffsets: Uint32Array.from({ length: size + 1 }, (_, s) => s),
        choiceOffsets: Uint32Array.from({ length: size + 1 }, (_, s) => 2 * s),
        targets: Uint32Array.from({ length: 2 * size }, (_, t) => ((t >> 1) + (t % 2)) % 3),
        probabilities: new Float64Array(2 * size).fill(0.5),
        rewards: new Float64Array(size),
      });
    expect([spanContraction(cyclic(3)), spanContraction(cyclic(9000))]).toEqual([0.5, 1]);
  });
});
