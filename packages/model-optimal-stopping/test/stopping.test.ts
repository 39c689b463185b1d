import { createRegistry } from "@mdpkit/core";
import { backwardInduction } from "@mdpkit/solver-backward-induction";
import { evaluation } from "@mdpkit/solver-evaluation";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import { expectCase, loadCase } from "@mdpkit/testing";
import { describe, expect, test } from "vitest";
import {
  optimalStoppingModels,
  solveAssetSelling,
  solveOptimalStopping,
  solveParking,
  solveSecretary,
} from "../src/index.js";

const { solve, runModel, buildModel } = createRegistry([
  policyIteration(),
  backwardInduction(),
  evaluation(),
  optimalStoppingModels(),
]);

function expectValues({ solution }, name) {
  const { expect: right, ...rest } = loadCase(name);
  const values = Object.fromEntries([...solution.values].map((value, s) => [solution.model.stateName(s), value]));
  expectCase(
    { values, policy: solution.policy },
    { ...rest, expect: { values: right.values, tolerance: right.tolerance } },
  );
}

test.each(optimalStoppingModels().map(({ name }) => name))(
  "%s runs on its defaults, and builds the same problem",
  async (name) => {
    const report = await runModel(name);
    expect(report).toMatchObject({ converged: true });
    expect(report.needsTable).toBeFalsy();
    expect(report.charts()[0].points.length).toBeGreaterThan(1);
    const { model, problem } = await buildModel(name);
    expect((await solve(model, problem)).objective).toBeCloseTo(report.objective, 6);
    await expect(runModel(name, {}, { criterion: "average" })).rejects.toMatchObject({ code: "invalid-problem" });
  },
);

describe("stopping", () => {
  const states = "s1,s2,s3,s4,s5";
  test.each([
    [0, "7.2.8-stopping"],
    [0.65, "7.2.8-stopping-fee"],
    [0.75, "7.2.8-stopping-high-fee"],
  ])("with a fee of %d", async (fee, name) => {
    const report = await solveOptimalStopping(solve, { states, carryingCost: [fee], start: "s2" });
    expectValues(report, name);
    expect(report.details.continueStates).toEqual(fee < 0.7 ? ["s2"] : []);
    expect(report.summary).toMatch(fee < 0.7 ? /^Go on in "s2", and stop/ : /^Stop at once/);
  });

  test("a random walk is worth the concave majorant", async () => {
    const payoffs = loadCase("7.2.8-random-walk-stopping")
      .model.choices.filter(({ action }) => action === "quit")
      .map(({ reward }) => reward);
    const transitions = payoffs.map((_, i) => (i % 9 ? { [i]: 0.5, [i + 2]: 0.5 } : { [i + 1]: 1 }));
    expectValues(await solveOptimalStopping(solve, { payoffs, transitions }), "7.2.8-random-walk-stopping");
  });

  test("takes any names, and final payoffs", async () => {
    const chain = {
      states: "__proto__,stopped",
      payoffs: [1, 0],
      finalPayoffs: [0, 5],
      transitions: [
        [0, 1],
        [0, 1],
      ],
    };
    const { objective, details } = await solveOptimalStopping(solve, chain, { horizon: 2 });
    expect([objective, details.periods]).toEqual([5, [{ stopStates: [] }, { stopStates: [] }]]);
  });

  test.each([
    [{ payoffs: [1, 2] }, /payoffs has 2 figures/],
    [{ payoffs: [1], transitions: [[0.5]] }, /transitions.*sum to 0.5/],
    [{ payoffs: [1], transitions: [{ x: 1 }] }, /row 1: there is no state "x"/],
    [{ start: "9" }, /start is "9"/],
    [{ finalPayoffs: [1, 1, 1, 1, 1] }, /Give a horizon/],
  ])("refuses %j", async (parameters, message) => {
    await expect(solveOptimalStopping(solve, parameters)).rejects.toThrow(message);
  });
});

describe("asset-selling", () => {
  test("before a deadline", async () => {
    const terms = { probabilities: [0.1, 0.3, 0.3, 0.2, 0.1], fee: 5, carryingCost: 1 };
    const report = await solveAssetSelling(solve, terms, { horizon: 4, discount: 0.98 });
    expectValues(report, "3.4.2-selling-an-asset");
    expect(report.details.threshold).toBe(120);
    // At the last decision, waiting is worth 0.98 × 104 − 1, between the proceeds of 100 and of 110.
    expect(report.details.periods.at(-1).threshold).toBe(110);
  });

  test("with recall", async () => {
    const report = await solveAssetSelling(solve, {
      offers: [3, 1, 2],
      probabilities: [0.4, 0.2, 0.4],
      carryingCost: 1,
      recall: true,
    });
    expectValues(report, "7.2.8-asset-selling");
    expect(report.summary).toMatch(/^Accept an offer of 2 or more/);
  });

  test("says so where no threshold is optimal", async () => {
    const transitions = [{ 1: 1 }, { 9: 1 }, { 9: 1 }];
    const report = await solveAssetSelling(solve, { offers: [1, 2, 9], transitions, carryingCost: 1 });
    expect(report).toMatchObject({ needsTable: true, details: { accepted: [1, 9] } });
    expect(report.details.threshold).toBeNull();
  });
});

describe("parking", () => {
  test("reproduces the cases", async () => {
    expectValues(await solveParking(solve, { places: 12 }), "7.3.7-parking");
    expectValues(await solveParking(solve, { places: 4, freeProbability: 0.5 }), "7.3.7-parking-tie");
  });

  test.each([
    [0.01, 68],
    [0.05, 13],
    [0.1, 6],
    [0.2, 3],
    [0.6, 0],
    [1, 0],
  ])("at %d, parks within %d", async (freeProbability, parkWithin) => {
    expect((await solveParking(solve, { places: 100, freeProbability })).details).toEqual({ parkWithin });
  });
});

describe("secretary", () => {
  const { solve: induct } = createRegistry([backwardInduction()]);
  test.each([
    [1, 0, 1],
    [2, 0, 0.5],
    [4, 1, 11 / 24],
    [10, 3, 0.39869],
    [100, 37, 0.371043],
    [1000, 368, 0.368196],
    [10_000, 3679, 0.367911],
    [100_000, 36_788, 0.367883],
  ])("of %d candidates, passes over %d", async (candidates, passOver, chance) => {
    const report = await solveSecretary(induct, { candidates });
    expect(report).toMatchObject({ converged: true, details: { passOver } });
    expect(report.objective).toBeCloseTo(chance, 6);
    if ([2, 4, 10, 100].includes(candidates)) expectValues(report, `4.6.4-secretary-${candidates}`);
  });

  test.each([1, 0.999])("a solver agrees with the recursion at a discount of %d", async (discount) => {
    const own = await solveSecretary(induct, { candidates: 700 }, { discount });
    const solved = await solveSecretary(induct, { candidates: 700 }, { discount }, { solver: "backward-induction" });
    expect([own.solution, solved.solution.solver, own.details]).toEqual([
      undefined,
      "backward-induction",
      solved.details,
    ]);
    expect(Math.abs(own.objective - solved.objective)).toBeLessThan(own.errorBound + solved.errorBound);
  });

  test("honours a policy and exact arithmetic", async () => {
    const hasty = await solveSecretary(solve, { candidates: 10 }, { policy: { best: "stop", other: "continue" } });
    expect(hasty).toMatchObject({ objective: 0.1, details: { passOver: 0 } });
    expect(hasty.summary).toMatch(/given policy/);
    expect((await solveSecretary(solve, { candidates: 4 }, {}, { exact: true })).solution.exact.values[0]).toBe(
      "11/24",
    );
  });

  test("refuses a horizon, and too many candidates", async () => {
    await expect(solveSecretary(solve, {}, { horizon: 5 })).rejects.toThrow(/parameter candidates/);
    await expect(solveSecretary(solve, { candidates: 1e9 })).rejects.toThrow(/1,000,000,000/);
  });
});
