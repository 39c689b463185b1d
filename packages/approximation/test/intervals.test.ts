import fc from "fast-check";
import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveIntervalActions } from "../src/index.js";

const problem = { criterion: "discounted", discount: 0.9 };
const example = {
  states: ["s1", "s2"],
  actions: (state) => (state === "s1" ? { min: 0, max: 2 } : [0]),
  reward: (state, a) => (state === "s1" ? -(a ** 2) : -0.5),
  outcomes: (_, a) => [
    { probability: a / 2, next: "s1" },
    { probability: 1 - a / 2, next: "s2" },
  ],
  concave: true,
};
const once = (reward, actions, more = {}) => ({
  states: ["now", "done"],
  actions: (state) => (state === "now" ? actions : []),
  reward: (_, a) => reward(a),
  outcomes: () => [{ probability: 1, next: "done" }],
  ...more,
});

test.each([
  [1, 0, -4.5],
  [2, 0.1125, -4.486668861092825],
  [3, 0.115499506254114, -4.486659370799152],
  [4, 0.115501641570191, -4.486659370794342],
])("table 6.4.1, policy %d", async (maxIterations, action, value) => {
  const solution = await solveIntervalActions(solve, example, problem, { maxIterations, epsilon: 1e-12 });
  expect(solution.action("s1")).toBeCloseTo(action, 12);
  expect(solution.value("s1")).toBeCloseTo(value, 13);
  expect(Math.abs(value + 4.486659370794342)).toBeLessThanOrEqual(solution.errorBound);
});

test("example 6.4.2 ends at the optimum, proved", async () => {
  const solution = await solveIntervalActions(solve, example, problem);
  expect(solution.action("s1")).toBeCloseTo(0.115501641571273, 8);
  expect(solution.iterations).toBeLessThanOrEqual(5);
  expect(solution).toMatchObject({ converged: true, warnings: [] });
});

test("peaks at corners and at the ends are found, and the bound covers them", async () => {
  const settings = fc.record({
    peak: fc.integer({ min: -30, max: 130 }).map((n) => n / 101),
    power: fc.constantFrom(1, 2, 4),
    scale: fc.constantFrom(1e-3, 1, 1e6),
    objective: fc.constantFrom("max", "min"),
  });
  const property = fc.asyncProperty(settings, async ({ peak, power, scale, objective }) => {
    const reward = (a) => (objective === "max" ? scale : -scale) * (1 - Math.abs(a - peak) ** power);
    const definition = once(reward, { min: 0, max: 1 }, { concave: true, objective });
    const solution = await solveIntervalActions(solve, definition, problem);
    const best = reward(Math.min(Math.max(peak, 0), 1));
    expect(Math.abs(solution.value("now") - best)).toBeLessThanOrEqual(solution.errorBound);
    expect(solution.converged).toBe(true);
    expect(solution.action("done")).toBeNull();
  });
  await fc.assert(property, { seed: 644, numRuns: 60 });
});

test("rounding within the user's reward does not pass for a second peak", async () => {
  const margin = (a) => 1e6 + a * (1 - a) - 1e6;
  const solution = await solveIntervalActions(solve, once(margin, { min: 0, max: 1 }, { concave: true }), problem);
  expect(solution.value("now")).toBeCloseTo(0.25, 8);
  expect(solution.converged).toBe(true);
});

test("with several peaks the highest is found, and nothing is claimed", async () => {
  const waves = (a) => Math.cos(20 * (a - 0.7)) - (a - 0.7) ** 2;
  const solution = await solveIntervalActions(solve, once(waves, { min: 0, max: 1 }), problem);
  expect(solution.action("now")).toBeCloseTo(0.7, 8);
  expect(solution).toMatchObject({ errorBound: Infinity, converged: false });
  expect(solution.estimatedError).toBeLessThan(1e-6);
  expect(solution.warnings.join()).toMatch(/estimate/);
  const promised = once(waves, { min: 0, max: 1 }, { concave: true });
  await expect(solveIntervalActions(solve, promised, problem)).rejects.toThrow(/"now".*declared concave/);
});

test.each([
  [once((a) => a, { min: 1, max: 0 }), problem, /"now".*min ≤ max/],
  [once((a) => a, { min: 0, max: Infinity }), problem, /finite ends/],
  [once((a) => Math.log(1 - a), { min: 0, max: 1 }), problem, /action 1: the reward is not a finite/],
  [{ ...example, actions: () => ({ min: 0, max: 3 }) }, problem, /"s1", action 3: a probability is -0.5/],
  [example, { criterion: "average" }, /discounted criterion only/],
])("bad input is refused (%#)", async (definition, posed, message) => {
  await expect(solveIntervalActions(solve, definition, posed)).rejects.toThrow(message);
});
