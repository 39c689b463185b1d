import { fromJson, fromSparse } from "@mdpkit/core";
import {
  arbitraryModel,
  arbitraryPolicy,
  asStored,
  asWritten,
  evaluateExactly,
  expectWithin,
  loadCase,
  loadCases,
  solveExactly,
} from "@mdpkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveInFractions } from "../src/index.js";
import { expectSolved, patient, search, solverOf, undefinedAsNothing } from "./support.js";

const solveModel = solverOf((task) => solveInFractions(task));
const solve = (json, problem, options) => solveModel(fromJson(json), problem, { exact: true, ...options });
const texts = (figures) => figures.map((figure) => (typeof figure === "object" ? figure.toFraction() : String(figure)));

const isPlain = ({ model, problem }) => (model.time ?? "discrete") === "discrete" && !problem.constraints;
test.each(loadCases(isPlain).map((entry) => [entry.name, entry]))("%s", (_, entry) =>
  expectSolved(solve(entry.model, entry.problem), entry),
);

test("the book's inventory problem is worth 67/16", async () => {
  const { model, problem } = loadCase("4.6.1-inventory");
  const solution = await solve(model, { ...problem, initial: { [model.states[0]]: "1/3", [model.states[1]]: "2/3" } });
  expect(solution.exact).toEqual({ values: ["67/16", "129/16", "97/8", "227/16"], objective: "325/48" });
});

const problems = [
  { criterion: "finite-horizon", horizon: 4, discount: 0.9 },
  { criterion: "discounted", discount: "6/7" },
  { criterion: "total" },
  { criterion: "average" },
  { criterion: "bias" },
  { criterion: "n-discount", order: 1 },
  { criterion: "blackwell" },
];
const models = fc.oneof(arbitraryModel({ terminal: true }), arbitraryModel({ probabilities: "fraction" }));
const writtenProblem = (problem) => (problem.discount ? { ...problem, discount: String(problem.discount) } : problem);
const storedProblem = (problem) => (problem.discount === "6/7" ? { ...problem, discount: 6 / 7 } : problem);

describe.each(problems)("$criterion", (problem) => {
  test("agrees with enumeration, and bounds its doubles", patient, () =>
    fc.assert(
      fc.asyncProperty(models, async (json) => {
        const best = solveExactly(asWritten(json), writtenProblem(problem));
        const solution = await solve(json, problem).catch(undefinedAsNothing);
        expect(solution === undefined).toBe(best.values?.includes(undefined) ?? false);
        if (!solution) return;
        expect(solution.converged).toBe(true);
        expect(solution.exact.values ?? solution.exact.gain).toEqual(texts(best.values ?? best.gain));
        if (problem.criterion === "finite-horizon") {
          for (const [k, { values, actions }] of best.epochs.entries()) {
            expect(solution.epochs(k + 1).exactValues).toEqual(texts(values));
            for (const state of json.states) expect(solution.optimalActions(state, k + 1)).toEqual(actions[state]);
          }
        } else {
          const own = evaluateExactly(asWritten(json), writtenProblem(problem), solution.policy);
          if (own.values) expect(texts(own.values)).toEqual(texts(best.values));
          else expect(solution.exact.bias).toEqual(texts(own.bias));
          if (own.gain && problem.criterion !== "average") expect(own.terms.map(texts)).toEqual(best.terms.map(texts));
        }
        if (solution.warnings.length > 0) return;
        const stored = solveExactly(asStored(json), storedProblem(problem));
        expectWithin(solution.values ?? solution.gain, stored.values ?? stored.gain, solution.errorBound);
      }),
      search,
    ),
  );

  test("evaluates a randomised policy", patient, () =>
    fc.assert(
      fc.asyncProperty(
        models.chain((json) => fc.tuple(fc.constant(json), arbitraryPolicy(json, { randomised: true }))),
        async ([json, policy]) => {
          const { values, gain, bias } = evaluateExactly(asWritten(json), writtenProblem(problem), policy);
          const solution = await solve(json, { ...problem, policy }).catch(undefinedAsNothing);
          if (values?.includes(undefined)) expect(solution).toBeUndefined();
          else
            expect(solution.exact).toEqual(
              values ? { values: texts(values) } : { gain: texts(gain), bias: texts(bias) },
            );
        },
      ),
      search,
    ),
  );
});

/** A fair walk between two absorbing ends, at a cost of 1 a step. */
function walk(size) {
  const states = Array.from({ length: size + 1 }, (_, s) => `${s}`);
  const step = (state, s) => ({ state, action: "go", reward: 1, next: { [s]: "1/3", [s + 1]: "1/3", [s + 2]: "1/3" } });
  return { version: 1, objective: "min", states, choices: states.slice(1, -1).map(step) };
}

test("a few hundred states are solved", async () => {
  const { exact } = await solve(walk(301), { criterion: "total" });
  expect(exact.values.slice(0, 3)).toEqual(["0", "450", "897"]);
});

test("a large model, or a long horizon, is refused", async () => {
  await expect(solve(walk(5000), { criterion: "average" })).rejects.toMatchObject({ code: "too-large" });
  const long = { criterion: "finite-horizon", horizon: 500_000 };
  await expect(solve(walk(4), long)).rejects.toMatchObject({ code: "too-large" });
});

test("an abort gets in", async () => {
  const signal = AbortSignal.timeout(1);
  const run = solve(walk(790), { criterion: "discounted", discount: 0.987654321 }, { signal });
  await expect(run).rejects.toMatchObject({ code: "aborted" });
});

test("a double means its shortest decimal", async () => {
  const rows = { stateOffsets: [0, 1], choiceOffsets: [0, 1], targets: [0], probabilities: [1], rewards: [1e-7] };
  const { exact } = await solveModel(fromSparse(rows), { criterion: "discounted", discount: 0.7 }, { exact: true });
  expect(exact.values).toEqual(["1/3000000"]);
});
