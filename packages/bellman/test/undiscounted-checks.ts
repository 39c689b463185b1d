import { arbitraryModel, asStored, loadCases } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll, solveAndVerify, solveCases } from "./solver-checks.js";
import { nastyModel } from "./support.js";

const modelsWith = (options) =>
  fc.oneof(
    arbitraryModel(options),
    arbitraryModel({ ...options, rewardScale: 1e9 }),
    arbitraryModel({ ...options, probabilities: "fraction" }).map(asStored),
  );
const MODELS = {
  average: modelsWith({}),
  total: fc.oneof(
    modelsWith({ shapes: ["absorbing"] }),
    modelsWith({ shapes: ["absorbing"], rewardSign: "non-negative" }),
    modelsWith({ rewardSign: "non-negative" }),
  ),
};

/** What a solver must do under the average or total criterion. `adapt` turns a model into one that it takes. */
export function testUndiscounted(solver, criterion, adapt = (model) => model) {
  const models = MODELS[criterion].map(adapt);

  test("each case is right or declined", async () => {
    const cases = loadCases("undiscounted").filter(({ problem }) => problem.criterion === criterion);
    const solved = await solveCases(solver, cases);
    if (!solver.name.endsWith("monotone")) expect(solved.length).toBeGreaterThan(5);
  });

  test("converges to the exact optimum unaided, or declines", async () => {
    let solved = 0;
    await forAll([models], async (model) => {
      const solution = await solveAndVerify(model, { criterion }, { solver });
      if (!solution) return;
      solved++;
      expect(solution.converged).toBe(true);
      const isSmall = model.choices.every(({ reward }) => Math.abs(reward) < 10);
      if (isSmall) expect(solution.warnings).toEqual([]);
    });
    expect(solved).toBeGreaterThan(10);
  });

  test("converges from any start, with rare transitions and rewards of many sizes", () => {
    const shapes = criterion === "total" ? { shapes: ["absorbing"], rewardSign: "non-negative" } : {};
    const starts = fc.array(fc.constantFrom(0, 1, -7, 1e9, -1e12), { minLength: 4, maxLength: 4 });
    const check = async (model, start) => {
      const startValues = start.slice(0, model.states.length);
      const solution = await solveAndVerify(model, { criterion }, { solver, startValues });
      if (solution) expect(solution.converged).toBe(true);
    };
    return forAll([nastyModel(shapes).map(adapt), starts], check, 20);
  });

  test("proves its bound when stopped early, and ends when epsilon is out of reach", () =>
    forAll(
      [models, fc.constantFrom({ maxIterations: 1 }, { maxIterations: 3 }, { epsilon: 1e-300 })],
      async (model, options) => {
        await solveAndVerify(model, { criterion }, { solver, ...options });
      },
      30,
    ));
}
