import { describe, expect, test } from "vitest";
import { glpkEngine, linearProgramOf, prepareGlpkCall } from "../src/index.js";
import { caseOf, inventory, solve, solveWith } from "./support.js";

describe("glpk.js alone solves the programs", () => {
  const valuesOf = async (model, problem) => {
    const { values } = await glpkEngine().solve(linearProgramOf(model, problem));
    return [...values].map((value) => value / model.stateCount);
  };

  test.each([
    ["6.9.4-lp-constrained", [20 / 59, 19 / 59, 1141 / 59]],
    ["8.9.5-constrained", [0.6, 0.2, 0.2, 0]],
    ["9.1.1-multichain", [1 / 3, 0, 0, 0, 2 / 3, 0, 0, 0, 1 / 3, 0]],
  ])("%s", async (name, frequencies) => {
    const { model, problem } = caseOf(name);
    expect(await valuesOf(model, problem)).toEqual(frequencies.map((figure) => expect.closeTo(figure, 9)));
  });

  test("and knows an infeasible one", async () => {
    const { model, problem } = caseOf("6.9.4-lp-infeasible");
    const program = linearProgramOf(model, problem);
    expect(await glpkEngine().solve(program)).toEqual({ status: "infeasible" });
    expect(await prepareGlpkCall(program)()).toMatchObject({ result: { status: 4 } });
  });

  test("so well that refinement has next to nothing to do", async () => {
    const problem = { criterion: "average", initial: { 0: 1 }, constraints: [{ cost: "lost", max: 0.05 }] };
    expect((await solve(inventory(20, 3), problem)).statistics.rounds).toBeLessThanOrEqual(2);
  });
});

const filled =
  (figure) =>
  ({ objective, lower }) => ({
    status: "optimal",
    values: objective.map(() => figure),
    duals: lower.map(() => figure),
  });

test.each([
  ["returns NaN", filled(Number.NaN), 0],
  ["returns nonsense", filled(7), 0],
  ["wrongly finds no solution", () => ({ status: "infeasible" }), 1],
  ["throws", () => Promise.reject(new Error("out of memory")), 1],
])("an engine that %s does no harm", async (_, engineSolve, warnings) => {
  const run = solveWith({ name: "faulty", solve: engineSolve });
  const { model, problem } = caseOf("6.9.4-lp-constrained");
  for (const [constraints, optimum] of [
    [problem.constraints, -851 / 59],
    [[], -100 / 7],
  ]) {
    const solution = await run(model, { ...problem, constraints });
    expect(solution.objective).toBeCloseTo(optimum, 10);
    expect(solution.converged).toBe(true);
    expect(solution.warnings).toHaveLength(warnings);
  }
});

test("a program beyond the engine's capacity never reaches it", async () => {
  let calls = 0;
  const run = solveWith({ name: "tiny", capacity: { rows: 1, entries: 100 }, solve: () => calls++ });
  const { model, problem } = caseOf("6.9.4-lp-constrained");
  await expect(run(model, { ...problem, constraints: [] })).rejects.toThrow("up to 2 rows, and tiny takes 1");
  expect((await run(model, problem)).objective).toBeCloseTo(-851 / 59, 10);
  expect(calls).toBe(0);
});

test("an abort during the engine's call ends the solve", async () => {
  const controller = new AbortController();
  const run = solveWith({ name: "slow", solve: () => Promise.reject(controller.abort()) });
  const { model, problem } = caseOf("6.9.4-lp-constrained");
  await expect(run(model, problem, { signal: controller.signal })).rejects.toMatchObject({ code: "aborted" });
});
