import { readFileSync } from "node:fs";
import { checkSolver } from "@mdpkit/plugin-kit";
import { loadCases } from "@mdpkit/testing";
import { defineModel, solve } from "mdpkit";
import { expect, test } from "vitest";
import anderson from "../src/index.js";

// A queue that mixes slowly, which is where value iteration is at its worst.
const queue = defineModel({
  objective: "min",
  start: [0],
  actions: () => [0.3, 0.5],
  outcomes: (length, service) => {
    const reward = length + 40 * service;
    return [
      { probability: 0.4, next: Math.min(length + 1, 60), reward },
      { probability: service, next: Math.max(length - 1, 0), reward },
      { probability: 0.6 - service, next: length, reward },
    ];
  },
});
const problem = { criterion: "discounted", discount: 0.999 };

test("it conforms, on the kit's problems and on the worked cases", async () => {
  const knownAnswers = loadCases((entry) => entry.problem.criterion === "discounted");
  const { passed } = await checkSolver(anderson(), { knownAnswers });
  expect(passed).toBeGreaterThan(150);
});

test("it needs under half the sweeps of value iteration", async () => {
  const [mixed, plain] = await Promise.all(
    [anderson(), "value-iteration"].map((solver) => solve(queue, problem, { solver })),
  );
  expect(mixed.converged).toBe(true);
  expect(Math.abs(mixed.value(0) - plain.value(0))).toBeLessThanOrEqual(mixed.errorBound + plain.errorBound);
  expect(mixed.iterations).toBeLessThan(plain.iterations / 2);
});

test("it ends, unconverged, where rounding puts epsilon out of reach", async () => {
  const { converged, errorBound } = await solve(queue, problem, { solver: anderson(), epsilon: 1e-15 });
  expect(converged).toBe(false);
  expect(errorBound).toBeLessThan(1e-6);
});

test("it refuses a memory that is no count", () => {
  expect(() => anderson({ memory: 0 })).toThrow("The memory is 0");
});

test("the tutorial quotes it as it is", () => {
  const [source, tutorial] = ["../src/index.ts", "../../../docs/plugins.md"].map((path) =>
    readFileSync(new URL(path, import.meta.url), "utf8"),
  );
  expect(tutorial).toContain(/function\* iterate.*/s.exec(source)[0]);
});
