import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { solvePavement } from "../src/index.js";

test("the plan meets the book's standards, and evaluating it gives the same figures", async () => {
  const best = await solvePavement(solve);
  expect(best.details.smooth).toBeGreaterThan(0.8 - 1e-7);
  expect(best.details.rough).toBeLessThan(0.05 + 1e-7);
  const again = await solvePavement(solve, {}, { policy: best.solution.policy });
  for (const measure of ["spending", "smooth", "rough"])
    expect(again.details[measure]).toBeCloseTo(best.details[measure], 6);
});

test("a budget and a standard are two views of one frontier", async () => {
  const { objective: budget } = await solvePavement(solve, { minSmooth: 0.7, maxRough: 1 });
  expect((await solvePavement(solve, { budget })).objective).toBeCloseTo(0.7, 6);
});

test("with no standards, roads decay to the dearest routine upkeep of table 1.4.2", async () => {
  const report = await solvePavement(solve, { minSmooth: 0, maxRough: 1, treatments: [{ name: "patching", cost: 0 }] });
  expect(report.objective).toBeCloseTo(0.346, 8);
  expect(report.summary).toMatch(/^Give every road patching\./);
});

test("a share that is nearly none or nearly all is not rounded to it", async () => {
  const { summary } = await solvePavement(solve, { budget: 0.2 });
  expect(summary).toMatch(/ 0\.0+[1-9]\d*% of rough/);
  expect(summary).not.toMatch(/ (0|100)\.0+%/);
});

test("impossible targets and bad input are refused", async () => {
  await expect(solvePavement(solve, { budget: 0.01 })).rejects.toMatchObject({
    code: "infeasible",
    message: expect.stringMatching(/least attainable "spending" is 0\.1999.*Raise the budget/),
  });
  await expect(solvePavement(solve, { treatments: [{ name: "a", cost: 1, seal: 1 }] })).rejects.toThrow(
    /unknown field "seal"/,
  );
  await expect(solvePavement(solve, {}, { discount: 0.9 })).rejects.toThrow(/average only/);
});
