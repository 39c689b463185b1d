import { fromJson } from "@mdpkit/core";
import { arbitraryModel, asStored, loadCases } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { awkwardModels, iterateToTheEnd, shop } from "./awkward-models.js";
import { forAll, solve, solveAndVerify, solveCases } from "./solver-checks.js";

const cases = loadCases("basic").filter(({ problem }) => problem.criterion === "discounted" && !problem.policy);
const models = fc.oneof(
  arbitraryModel(),
  arbitraryModel({ rewardScale: 1e9 }),
  arbitraryModel({ probabilities: "fraction" }).map(asStored),
);
const discounts = fc.constantFrom(0, 0.5, 0.9, 0.99);
const store = shop(150);
const storeValues = iterateToTheEnd(store, 0.9);
/** Far more than the rounding of that iteration, on values of some hundreds. */
const REFERENCE_ERROR = 1e-10;

/** What every discounted solver must do. `adapt` turns a model into one that the solver takes. */
export function testDiscounted(solver, adapt = (model) => model) {
  const verify = (model, discount, options) =>
    solveAndVerify(adapt(model), { criterion: "discounted", discount }, { solver, ...options });

  test("solves the discounted cases", async () => {
    const solved = await solveCases(solver, cases);
    if (!solver.name.includes("monotone")) expect(solved).toHaveLength(cases.length);
    else expect(solved.length).toBeGreaterThan(0);
  });

  test("converges to the exact optimum", () =>
    forAll(
      [models, discounts],
      async (model, discount) => {
        expect((await verify(model, discount)).converged).toBe(true);
      },
      30,
    ));

  test(
    "converges at a discount of 0.9999",
    () =>
      forAll(
        [models],
        async (model) => {
          expect((await verify(model, 0.9999)).converged).toBe(true);
        },
        2,
      ),
    60_000,
  );

  test.each(awkwardModels)("converges on %s", async (_, model) => {
    for (const discount of [0, 0.9999]) expect((await verify(model, discount)).converged).toBe(true);
  });

  testEarlyStops(solver, adapt);

  test("proves its bound on a larger model, early and at the end", async () => {
    const json = adapt(store);
    const model = fromJson(json);
    for (const maxIterations of [2, undefined]) {
      const solution = await solve(model, { criterion: "discounted", discount: 0.9 }, { solver, maxIterations });
      const taken = json.choices.filter(({ state, action }) => solution.policy[state] === action);
      for (const figures of [solution.values, iterateToTheEnd({ ...json, choices: taken }, 0.9)]) {
        const error = Math.max(...storeValues.map((value, state) => Math.abs(value - figures[state])));
        expect(error).toBeLessThanOrEqual(solution.errorBound + REFERENCE_ERROR);
      }
      if (maxIterations === undefined) expect(solution.converged).toBe(true);
    }
  });

  test("ends near the last place where epsilon is out of reach", () =>
    forAll(
      [models, discounts],
      async (model, discount) => {
        const { errorBound, values } = await verify(model, discount, { epsilon: 1e-300 });
        const size = Math.max(
          1e-12,
          ...values.map(Math.abs),
          ...model.choices.map(({ reward }) => 1e-9 * Math.abs(reward)),
        );
        expect(errorBound).toBeLessThan(1e-13 * size);
      },
      10,
    ));
}

/** The bound alone, for options under which a solver need not reach epsilon. */
export function testEarlyStops(solver, adapt = (model) => model) {
  test("proves a finite bound when stopped early, from any start", () =>
    forAll(
      [
        fc.oneof(models, fc.constantFrom(...awkwardModels.map(([, model]) => model))),
        fc.oneof(discounts, fc.constant(0.9999)),
        fc.integer({ min: 1, max: 6 }),
        fc.constantFrom(0, 7, -1e12),
      ],
      async (model, discount, maxIterations, scale) => {
        const startValues = model.states.map((_, state) => scale * (state % 3));
        const problem = { criterion: "discounted", discount };
        const { errorBound } = await solveAndVerify(adapt(model), problem, { solver, maxIterations, startValues });
        expect(errorBound).toBeLessThan(Infinity);
      },
      50,
    ));
}
