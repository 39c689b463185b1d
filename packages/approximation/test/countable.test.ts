import { loadCase } from "@mdpkit/testing";
import fc from "fast-check";
import { defineModel, solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveCountable } from "../src/index.js";

const discounted = (discount) => ({ criterion: "discounted", discount });
const march = (reward, bounds) => ({
  actions: () => ["on"],
  outcomes: (state) => [{ probability: 1, next: state + 1 }],
  reward,
  bounds,
});

function expectBracket(solution, state, value) {
  const { lower, upper } = solution.bounds(state);
  expect(lower).toBeLessThanOrEqual(value);
  expect(upper).toBeGreaterThanOrEqual(value);
  expect(Math.abs(solution.value(state) - value)).toBeLessThanOrEqual(solution.errorBound);
}

test("bounded rewards: example 6.10.3", async () => {
  const solution = await solveCountable(
    solve,
    march(() => 1, { reward: 1 }),
    discounted(0.9),
    { states: [0, 40] },
  );
  for (const state of [0, 40]) expectBracket(solution, state, 10);
  expect(solution.errorBound).toBeLessThanOrEqual(1e-6);
  expect(() => solution.value(1)).toThrow(/not asked about/);
});

test.each([
  ["linear", (s) => s, { reward: 1, weight: (s) => s + 1, drift: 1 }, 0.9 / 0.1 ** 2],
  ["quadratic", (s) => s * s, { reward: 1, weight: (s) => s * s + 1, growth: 1.05, drift: 21 }, (0.9 * 1.9) / 0.1 ** 3],
  ["geometric", (s) => 1.02 ** s, { reward: 1, weight: (s) => 1.02 ** s, growth: 1.02 }, 1 / (1 - 0.918)],
])("%s rewards have their closed form", async (_, reward, bounds, value) => {
  const solution = await solveCountable(solve, march(reward, bounds), discounted(0.9));
  expectBracket(solution, 0, value);
  expect(solution.errorBound).toBeLessThanOrEqual(1e-6);
});

test("replacement (6.10.4) has its control limit", async () => {
  const { model, expect: expected } = loadCase("6.10.4-replacement-lower");
  const wear = Object.values(model.choices[0].next);
  const definition = {
    actions: () => ["keep", "replace"],
    reward: (state, action) => (action === "keep" ? 1 - Math.min(state, 10) / 5 : -1),
    outcomes: (state, action) =>
      wear.map((probability, i) => ({ probability, next: (action === "keep" ? state : 0) + i })),
    bounds: { reward: 1 },
  };
  const states = [0, 1, 2, 3, 10];
  const solution = await solveCountable(solve, definition, discounted(0.9), { states });
  for (const state of states) {
    expect(solution.value(state)).toBeCloseTo(expected.values[state], 5);
    expect(expected.actions[state]).toContain(solution.action(state));
  }
  expect(solution.converged).toBe(true);
});

test("the bounds bracket a much larger truncation, and cover the policy's loss", async () => {
  const move = fc.record({
    up: fc.integer({ min: 1, max: 7 }),
    jump: fc.integer({ min: 1, max: 3 }),
    fee: fc.integer({ min: -5, max: 5 }),
  });
  const settings = fc.record({
    moves: fc.array(move, { minLength: 1, maxLength: 3 }),
    slope: fc.integer({ min: -2, max: 2 }),
    objective: fc.constantFrom("max", "min"),
    discount: fc.constantFrom(0.5, 0.8, 0.9),
    maxStates: fc.constantFrom(6, 12, 40),
  });
  const property = fc.asyncProperty(settings, async ({ moves, slope, objective, discount, maxStates }) => {
    const definition = {
      objective,
      actions: () => [...moves.keys()],
      reward: (state, action) => slope * state + moves[action].fee,
      outcomes: (state, action) => [
        { probability: moves[action].up / 8, next: state + moves[action].jump },
        { probability: 1 - moves[action].up / 8, next: Math.max(state - 1, 0) },
      ],
      bounds: slope === 0 ? { reward: 5 } : { reward: 2, weight: (state) => state + 3, drift: 3 },
    };
    const solution = await solveCountable(solve, definition, discounted(discount), { states: [0, 3], maxStates });
    const large = (actions) =>
      defineModel({
        ...definition,
        actions,
        states: Array(400).keys(),
        outcomes: (s, a) => definition.outcomes(s, a).map((o) => ({ ...o, next: Math.min(o.next, 399) })),
      });
    const best = await solve(large(definition.actions), discounted(discount), { epsilon: 1e-9 });
    const followed = await solve(
      large((s) => [solution.actions[s] ?? 0]),
      discounted(discount),
      { epsilon: 1e-9 },
    );
    for (const state of [0, 3]) {
      expect(best.value(state)).toBeGreaterThanOrEqual(solution.bounds(state).lower - best.errorBound);
      expect(best.value(state)).toBeLessThanOrEqual(solution.bounds(state).upper + best.errorBound);
      expect(Math.abs(best.value(state) - followed.value(state))).toBeLessThanOrEqual(solution.errorBound + 1e-8);
    }
    if (!solution.converged) expect(solution.warnings.join()).toMatch(/maxStates/);
  });
  await fc.assert(property, { seed: 610, numRuns: 25 });
});

const queue = (up) => ({
  objective: "min",
  actions: () => ["serve"],
  reward: (jobs) => jobs,
  outcomes: (jobs) => [
    { probability: up, next: jobs + 1 },
    { probability: 1 - up, next: Math.max(jobs - 1, 0) },
  ],
});

test("a gain is an estimate, and says so", async () => {
  const solution = await solveCountable(solve, queue(0.4), { criterion: "average" });
  expect(solution.value(0)).toBeCloseTo(2, 6);
  expect(solution).toMatchObject({ errorBound: Infinity, converged: false, estimate: { settled: true } });
  expect(solution.warnings).toEqual([expect.stringMatching(/estimate/)]);
});

test("the gain of an unstable queue does not settle", async () => {
  const solution = await solveCountable(solve, queue(0.6), { criterion: "average" }, { maxStates: 256 });
  expect(solution.estimate.settled).toBe(false);
  expect(solution.warnings.join()).toMatch(/256 states/);
});

test("a slow discount on a weighted model still converges", async () => {
  const definition = { ...queue(0.4), bounds: { reward: 1, weight: (jobs) => jobs + 1, drift: 1 } };
  const solution = await solveCountable(solve, definition, discounted(0.999));
  // v(n) = n/(1 − λ) + c + A·zⁿ, and the equation at 0 gives A.
  const z = (1 - Math.sqrt(1 - 4 * 0.999 ** 2 * 0.24)) / (2 * 0.999 * 0.4);
  const value = (-0.2 * 0.999) / 0.001 ** 2 + (0.999 * 0.6) / 0.001 / (1 - 0.999 * (0.6 + 0.4 * z));
  expect(solution.value(0)).toBeCloseTo(value, 4);
  expect(solution.converged).toBe(true);
});

test.each([
  [march((s) => s, undefined), discounted(0.9), /need `bounds`/],
  [march((s) => s, { reward: 5 }), discounted(0.9), /State 6, action "on": the reward is 6/],
  [march((s) => s, { reward: 1, weight: (s) => s + 1 }), discounted(0.9), /From state 0 the mean weight is 2/],
  [march((s) => s, { reward: 1, weight: (s) => s + 1, growth: 2 }), discounted(0.9), /below 1\/discount/],
  [march(() => 1, { reward: 1 }), discounted(1), /discount is 1/],
  [march(() => 1, { reward: 1 }), { criterion: "total" }, /not "total"/],
  [march(() => 1, { reward: 1 }), { ...discounted(0.9), policy: {} }, /takes no "policy"/],
  [{ ...queue(0.4), outcomes: (s) => [{ probability: 1, next: s - 1 }] }, { criterion: "average" }, /leads to -1/],
])("a broken promise or problem is refused (%#)", async (definition, problem, message) => {
  await expect(solveCountable(solve, definition, problem)).rejects.toThrow(message);
});
