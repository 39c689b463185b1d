// Checks that the tests of every classical solver share.
import { createRegistry, fromJson, isMdpError } from "@mdpkit/core";
import { evaluateExactly, expectCase, expectWithin, loadCase, solveExactly } from "@mdpkit/testing";
import fc from "fast-check";
import { expect } from "vitest";

export const { solve } = createRegistry([]);
export const twoState = fromJson(loadCase("6.3.2-two-state-discount-0.95").model);

export const formsOf = (solver, criterion = "discounted") =>
  [solver, ...solver.variants].filter(({ criteria }) => criteria.includes(criterion)).map((form) => [form.name, form]);
export const closeTo = (figures, digits) => figures.map((figure) => expect.closeTo(figure, digits));

export function forAll(arbitraries, check, numRuns = 60) {
  const { RUNS = 1, SEED = 1 } = process.env;
  return fc.assert(fc.asyncProperty(...arbitraries, check), { seed: Number(SEED), numRuns: numRuns * RUNS });
}

/** A solution, with each of its iterations' measures under their names. */
export async function watch(model, problem, options) {
  const measures = {};
  const onProgress = (progress) => {
    for (const [name, figure] of Object.entries(progress.measures ?? {})) {
      measures[name] ??= [];
      measures[name].push(figure);
    }
  };
  return { solution: await solve(model, problem, { ...options, onProgress }), ...measures };
}

export function watchCase(name, options) {
  const { model, problem } = loadCase(name);
  return watch(fromJson(model), problem, options);
}

function unlessDeclined(solving) {
  return solving.catch((error) => {
    if (!isMdpError(error) || error.code !== "unsupported") throw error;
  });
}

function byName(model, figures) {
  return figures && Object.fromEntries(model.states.map((state, index) => [state, figures[index]]));
}

/** Each case is solved rightly, with a policy that earns it, or declined. Returns the names of those solved. */
export async function solveCases(solver, cases) {
  const solved = [];
  for (const entry of cases) {
    const { model, problem } = entry;
    const solution = await unlessDeclined(solve(fromJson(model), problem, { solver })).catch((error) => ({ error }));
    if (!solution) continue;
    solved.push(entry.name);
    const [values, gain, bias] = [solution.values, solution.gain, solution.bias].map((own) => byName(model, own));
    expectCase({ ...solution, values, gain, bias }, entry);
    if (solution.error) continue;
    expect(solution.converged, entry.name).toBe(true);
    if (problem.criterion === "finite-horizon" || model.states.length > 12) continue;
    const earned = evaluateExactly(model, problem, solution.policy);
    expectWithin(solution.values ?? solution.gain, earned.values ?? earned.gain, 1e-5);
  }
  return solved;
}

/** The bound covers the figures and the policy's loss, by the exact oracle. Returns nothing if the solver declines. */
export async function solveAndVerify(model, problem, options) {
  const solution = await unlessDeclined(solve(fromJson(model), problem, options));
  if (!solution) return undefined;
  const { errorBound } = solution;
  expect(solution.iterations).toBeLessThanOrEqual(options.maxIterations ?? Infinity);
  if (errorBound === Infinity) return solution;
  const optimum = solveExactly(model, problem);
  const rules = problem.horizon && Array.from({ length: problem.horizon }, (_, t) => solution.policyAt(t + 1));
  const earned = evaluateExactly(model, problem, rules ?? solution.policy);
  expectWithin(solution.values ?? solution.gain, optimum.values ?? optimum.gain, errorBound);
  expectWithin(earned.values ?? earned.gain, optimum.values ?? optimum.gain, errorBound);
  if (solution.bias)
    expectWithin(solution.bias, earned.bias, 1e-9 * Math.max(1, ...solution.bias.map(Math.abs)) + 1e-5);
  return solution;
}
