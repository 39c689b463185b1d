// Models too large for enumeration, whose totals are known in closed form.
import { expect, test } from "vitest";
import { evaluateTotal, optimiseTotal } from "../src/index.js";
import { patient, solverOf, tabulate } from "./support.js";

const total = { criterion: "total" };
const solve = solverOf(optimiseTotal);
const evaluateFirst = solverOf((task) => evaluateTotal(task, { choices: task.model.stateOffsets.slice(0, -1) }));
const rest = (state) => [[0, [state, 1]]];
const go = (reward, target) => [reward, [target, 1]];
const toss = (reward, target, other, chance = 0.5) => [reward, [target, chance], [other, 1 - chance]];

function expectProved({ converged, values, errorBound }, worth) {
  expect(converged).toBe(true);
  expect(values.findIndex((value, s) => !(value === worth(s) || Math.abs(value - worth(s)) <= errorBound))).toBe(-1);
}

test("news travels the whole of a long chain", patient, async () => {
  const end = 200_000;
  const model = tabulate(end + 1, (s) => (s === end ? rest(s) : [go(1, end), go(s === end - 1 ? 2 : 0, s + 1)]));
  expectProved(await solve(model, total), (s) => (s === end ? 0 : 2));
});

test("a fair walk that takes a hundred million steps", patient, async () => {
  const end = 20_000;
  const model = tabulate(end + 1, (s) => (s % end === 0 ? rest(s) : [toss(-1, s - 1, s + 1)]));
  for (const method of [solve, evaluateFirst]) expectProved(await method(model, total), (s) => -s * (end - s));
});

test("a tie with a policy that takes 3^2000 steps", patient, async () => {
  const end = 2000;
  const step = (s, chance) => toss(s === end - 1 ? chance : 0, s + 1, Math.max(0, s - 1), chance);
  const solution = await solve(
    tabulate(end + 1, (s) => (s === end ? rest(s) : [step(s, 0.25), step(s, 0.75)])),
    total,
  );
  expectProved(solution, (s) => (s === end ? 0 : 1));
  expect(solution.action(5)).toBe(1);
});

/** A lazy ring that costs 1 in each state but the first, where it pays `prize`. There it may be left for nothing. */
const ring = (size, prize) =>
  tabulate(size + 1, (s) => {
    if (s === size) return rest(s);
    return s === 0 ? [toss(prize, 1, 0), go(0, size)] : [toss(-1, (s + 1) % size, s)];
  });

test("the sign of a long cycle's gain decides between a finite total and an infinite one", patient, async () => {
  const size = 3000;
  const [short, over] = [ring(size, size - 1 - 2 ** -20), ring(size, size - 1 + 2 ** -20)];
  expectProved(await solve(short, total), (s) => (s % size === 0 ? 0 : -2 * (size - s)));
  expectProved(await evaluateFirst(short, total), (s) => (s === size ? 0 : -Infinity));
  const rising = await solve(over, total);
  expectProved(rising, (s) => (s === size ? 0 : Infinity));
  expect(rising.action(0)).toBe(0);
  await expect(evaluateFirst(ring(size, size - 1), total)).rejects.toMatchObject({ code: "undefined-criterion" });
});

test("rewards that cancel round a long cycle are seen to", patient, async () => {
  const size = 2000;
  const choicesOf = (s) => [go(s % 2 === 0 ? 1 : -1, (s + 1) % size), ...(s === 0 ? [go(5, size)] : [])];
  const model = tabulate(size + 1, (s) => (s === size ? rest(s) : choicesOf(s)));
  expectProved(await solve(model, total), (s) => (s === size ? 0 : 5 - (s % 2)));
});

test("a solve that is stopped early still has a finite bound", patient, async () => {
  const end = 1000;
  const prize = (s) => (s === 1 || s === end - 1 ? 1 : 0.5);
  const choicesOf = (s) => [go(prize(s), end), ...(prize(s) === 1 ? [] : [toss(0, s - 1, s + 1)])];
  const model = tabulate(end + 1, (s) => (s % end === 0 ? rest(s) : choicesOf(s)));
  const { converged, values, errorBound } = await solve(model, total, { maxIterations: 1 });
  expect(converged).toBe(false);
  expect(errorBound).toBeLessThan(Infinity);
  expect(1 - values[end / 2]).toBeLessThanOrEqual(errorBound);
});

test("a gamble between infinities that is worth taking has no total", async () => {
  const model = tabulate(3000, (s) => (s < 2 ? [go(s === 0 ? 3 : -1, s)] : [toss(0, 0, 1), toss(-1, s - 1, s)]));
  await expect(solve(model, total)).rejects.toThrow(/the best policy has no total.*∞ − ∞/);
});

test("a gamble between infinities that is not worth taking is passed over", async () => {
  const ends = [go(1, 0), go(-3, 1), go(0, 2)];
  const onwards = (s) => (s === 3 ? toss(-1, 2, s) : s === 4 ? go(-0.5, s) : toss(-1, s === 5 ? 3 : s - 1, s));
  const model = tabulate(3000, (s) => (s < 3 ? [ends[s]] : [toss(0, 0, 1), onwards(s)]));
  const solution = await solve(model, total);
  expectProved(solution, (s) => [Infinity, -Infinity, 0, -2, -Infinity][s] ?? -2 * (s - 3));
  expect(solution.action(4)).toBe(1);
});

test("a loop whose rewards cancel, in a model too large for fractions, is named as the obstacle", async () => {
  const onwards = (s) => (s === 8 ? [go(-1, 7)] : [toss(0.125, s - 1, s), ...(s === 7 ? [go(1, 8)] : [])]);
  const model = tabulate(2000, (s) => (s === 0 ? rest(s) : onwards(s)));
  const { converged, values, warnings } = await solve(model, total);
  expect([converged, values[7], values[8]]).toEqual([false, 1.75, 0.75]);
  expect(warnings).toEqual([expect.stringMatching(/cancel round a loop/)]);
});
