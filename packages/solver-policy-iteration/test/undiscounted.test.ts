import { fromJson } from "@mdpkit/core";
import { loadCase, loadCases } from "@mdpkit/testing";
import { describe, expect, test } from "vitest";
import { replacement, withCommonActions } from "../../bellman/test/monotone-models.js";
import {
  closeTo,
  formsOf,
  solve,
  solveAndVerify,
  solveCases,
  watch,
  watchCase,
} from "../../bellman/test/solver-checks.js";
import { testUndiscounted } from "../../bellman/test/undiscounted-checks.js";
import { policyIteration } from "../src/index.js";

const average = { criterion: "average" };

describe.each(["average", "total"])("%s reward", (criterion) => {
  describe.each(formsOf(policyIteration(), criterion))("%s", (name, solver) =>
    testUndiscounted(solver, criterion, name.endsWith("monotone") ? withCommonActions : undefined),
  );
});

test.each([undefined, "multichain"])("with structure %s, no average case is declined", async (structure) => {
  const cases = loadCases("undiscounted").filter(({ problem }) => problem.criterion === "average" && !problem.policy);
  expect(await solveCases(policyIteration({ structure }), cases)).toHaveLength(cases.length);
});

/** The gain and bias of each rule that is evaluated. */
async function iterates(name, structure, startValues) {
  const options = { solver: policyIteration({ structure }), startValues };
  const { solution } = await watchCase(name, options);
  const steps = Array.from({ length: solution.iterations }, (_, n) =>
    watchCase(name, { ...options, maxIterations: n + 1 }),
  );
  return (await Promise.all(steps)).map(({ solution: { gain, bias } }) => ({ gain: [...gain], bias: [...bias] }));
}

test("example 8.6.1: the bias rises while the gain stays", async () => {
  expect(await iterates("8.4.3-two-state-average", "unichain")).toEqual([
    { gain: [-1, -1], bias: closeTo([11, 0], 12) },
    { gain: [-1, -1], bias: closeTo([12, 0], 12) },
  ]);
});

test("example 9.2.2: three evaluations", async () => {
  expect(await iterates("9.1.1-multichain", "multichain", [0, 10, 0])).toEqual([
    { gain: [0, 0, 2], bias: closeTo([1, 0, 0], 12) },
    { gain: [2, 2, 2], bias: closeTo([-2, -1, 0], 12) },
    { gain: [3, 2, 2], bias: closeTo([0, -1, 0], 12) },
  ]);
});

test("example 9.5.1: every state is led to the class of gain 4", async () => {
  const gains = (await iterates("9.5.1-communicating", "weakly-communicating")).map(({ gain }) => gain);
  expect(gains).toEqual([
    [2, 3, 4],
    [4, 4, 4],
  ]);
});

test("example 8.7.1: four evaluations from never ordering", async () => {
  const { model } = loadCase("8.7.1-ironing-board-inventory");
  const startValues = model.states.map((_, stock) => -1000 * stock);
  const { changes } = await watch(fromJson(model), average, {
    solver: policyIteration({ structure: "unichain" }),
    startValues,
  });
  expect(changes).toHaveLength(4);
});

test("the monotone form finds a control limit", async () => {
  const solution = await solveAndVerify(replacement(6), average, { solver: policyIteration({ monotone: true }) });
  expect(Object.values(solution.policy).join(" ")).toMatch(/^(keep )+(replace ?)+$/);
  expect([solution.converged, solution.warnings]).toEqual([true, []]);
});

test.each([
  ["unichain", /not unichain/],
  ["weakly-communicating", /not weakly communicating/],
])("the %s form declines a multichain model", async (structure, reason) => {
  const model = fromJson(loadCase("9.1.1-multichain").model);
  await expect(solve(model, average, { solver: policyIteration({ structure }) })).rejects.toThrow(reason);
});

test("example 7.3.4 does not stop early", async () => {
  const { solution } = await watchCase("7.3.4-policy-iteration-stops-early", { solver: policyIteration() });
  expect([solution.policy.s1, solution.warnings]).toEqual(["a11", []]);
});
