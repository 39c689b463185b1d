import { afterEach, expect, test, vi } from "vitest";
import { bestRewards, myopic, oneStep, refusal, solve, twoState } from "./support.js";

afterEach(() => vi.restoreAllMocks());

/** Halves its bound until it is told to stop. */
function halving({ onIteration = () => {}, onEnd = () => {} } = {}) {
  return myopic({
    *solve({ model }) {
      try {
        for (let errorBound = 1; ; errorBound /= 2) {
          yield;
          onIteration();
          if (yield { errorBound }) return { ...bestRewards(model), errorBound };
        }
      } finally {
        onEnd();
      }
    },
  });
}

test.each([1, 3])("stops after %i iterations, reports each, and gives the bound reached", async (maxIterations) => {
  const onProgress = vi.fn();
  const solution = await solve(twoState, oneStep, { solver: halving(), maxIterations, onProgress });
  const errorBound = 2 ** (1 - maxIterations);
  expect(solution).toMatchObject({ iterations: maxIterations, converged: false, errorBound });
  expect(onProgress).toHaveBeenCalledTimes(maxIterations);
  expect(onProgress).toHaveBeenLastCalledWith({ solver: "myopic", iteration: maxIterations, errorBound });
});

test("an abort from a timer gets into a solver that never awaits, which then cleans up", async () => {
  const [controller, onEnd] = [new AbortController(), vi.fn()];
  setTimeout(() => controller.abort("enough"), 1);
  const solving = solve(twoState, oneStep, { solver: halving({ onEnd }), signal: controller.signal });
  await expect(solving).rejects.toThrow(refusal("aborted", /cancelled/));
  await expect(solving).rejects.toHaveProperty("cause", "enough");
  expect(onEnd).toHaveBeenCalledOnce();
});

test("an error in onProgress comes out as it is, after the solver has cleaned up", async () => {
  const [error, onEnd] = [new Error("mine"), vi.fn()];
  const onProgress = () => {
    throw error;
  };
  await expect(solve(twoState, oneStep, { solver: halving({ onEnd }), onProgress })).rejects.toBe(error);
  expect(onEnd).toHaveBeenCalledOnce();
});

test("runs a solver that awaits, and lets it go back to the registry", async () => {
  const solver = myopic({
    async *solve({ model }, context) {
      const inner = await context.solve(model, oneStep);
      yield { errorBound: 0 };
      return inner;
    },
  });
  expect((await solve(twoState, oneStep, { solver })).value("s1")).toBe(10);
});

test("a solver that goes on after it is told to stop is an error", async () => {
  const solver = myopic({
    *solve() {
      for (;;) yield { errorBound: 1 };
    },
  });
  await expect(solve(twoState, oneStep, { solver, maxIterations: 2 })).rejects.toThrow(/myopic went on/);
});

test("ten solves at once hold the event loop no longer than one does, on a clock that counts iterations", async () => {
  let now = Math.ceil(performance.now()) + 100;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  const turns = [];
  const watch = () => {
    turns.push(now);
    watcher = setImmediate(watch);
  };
  let watcher = setImmediate(watch);
  const options = { solver: halving({ onIteration: () => now++ }), maxIterations: 100 };
  await Promise.all(Array.from({ length: 10 }, () => solve(twoState, oneStep, options)));
  clearImmediate(watcher);
  expect(turns.length).toBeGreaterThanOrEqual(20);
  expect(Math.max(...turns.slice(1).map((turn, i) => turn - turns[i]))).toBe(50);
});
