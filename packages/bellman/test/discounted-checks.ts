import { arbitraryModel, asStored, loadCases } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { forAll, solveAndVerify, solveCases } from "./solver-checks.js";

const cases = loadCases("basic").filter(({ problem }) => problem.criterion === "discounted" && !problem.policy);
const models = fc.oneof(
  arbitraryModel(),
  arbitraryModel({ rewardScale: 1e9 }),
  arbitraryModel({ probabilities: "fraction" }).map(asStored),
);
const discounts = fc.constantFrom(0, 0.5, 0.9, 0.99);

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
        3,
      ),
    60_000,
  );

  test("proves a finite bound when stopped early, from any start", () =>
    forAll(
      [models, fc.oneof(discounts, fc.constant(0.9999)), fc.integer({ min: 1, max: 6 }), fc.constantFrom(0, 7, -1e12)],
      async (model, discount, maxIterations, scale) => {
        const startValues = model.states.map((_, state) => scale * (state % 3));
        expect((await verify(model, discount, { maxIterations, startValues })).errorBound).toBeLessThan(Infinity);
      },
      30,
    ));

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
