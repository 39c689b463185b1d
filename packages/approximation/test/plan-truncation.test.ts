import { expect, test } from "vitest";
import { planTruncation } from "../src/index.js";

const terms = { discount: 0.9, reward: 1, epsilon: 0.1 };

test("Poisson wear (6.10.4) needs the states to 27, or to 37 for the states 0 to 10", () => {
  const rises = [Math.exp(-0.5)];
  while (rises.length < 20) rises.push((rises.at(-1) * 0.5) / rises.length);
  expect(planTruncation({ ...terms, rises }).keptStates).toBe(28);
  expect(planTruncation({ ...terms, rises, state: 10 }).keptStates).toBe(38);
});

// Earning 1 a period is worth 10. Valued at −10 past K states, it is out by 20·(0.72/0.82)^K. The book's
// 14.4·(0.72/0.82)^K, which gives K = 39, has a factor λ(1 − p(0)) too many.
test("a climb of one state at a time attains the bound", () => {
  const { keptStates, errorBound } = planTruncation({ ...terms, rises: [0.2, 0.8] });
  expect(keptStates).toBe(41);
  expect(errorBound).toBeGreaterThanOrEqual(20 * (0.72 / 0.82) ** 41);
  expect(errorBound).toBeCloseTo(20 * (0.72 / 0.82) ** 41, 10);
  expect(planTruncation({ ...terms, rises: [0.2, 0.8], epsilon: 0.1 / 0.72 }).keptStates).toBe(39);
});

test.each([
  [{ rises: [0.5, 0.4] }, /rises .* sum to 1/],
  [{ reward: -1 }, /reward is -1/],
  [{ discount: 1 }, /discount is 1/],
  [{ state: 0.5 }, /state is 0.5/],
  [{ epsilon: 0 }, /epsilon is 0/],
])("%j is refused", (fault, message) => {
  expect(() => planTruncation({ ...terms, rises: [0, 1], ...fault })).toThrow(message);
});
