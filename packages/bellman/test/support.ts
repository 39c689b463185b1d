import { createRegistry, criteria } from "@mdpkit/core";
import { arbitraryModel, expectCase, tabulate as tabulateNested } from "@mdpkit/testing";
import fc from "fast-check";
import { expect } from "vitest";

/** FUZZ_RUNS and FUZZ_SEED make a longer search of the same properties. */
export const search = { numRuns: Number(process.env.FUZZ_RUNS ?? 60), seed: Number(process.env.FUZZ_SEED ?? 7) };
export const patient = { timeout: 3_600_000 };

export function solverOf(run) {
  const features = ["exact", "policy", "epochs"];
  return createRegistry([{ kind: "solver", name: "test", criteria, features, suitability: () => 1, solve: run }]).solve;
}

export async function expectSolved(solution, entry) {
  const named = (figures) => figures && Object.fromEntries(entry.model.states.map((state, s) => [state, figures[s]]));
  const result = await solution.then(
    ({ values, gain, bias, objective, policy, converged }) => {
      expect(converged).toBe(true);
      return { values: named(values), gain: named(gain), bias: named(bias), objective, policy };
    },
    (error) => ({ error }),
  );
  expectCase(result, entry);
}

export const undefinedAsNothing = (error) => (error.code === "undefined-criterion" ? undefined : Promise.reject(error));

/** A model from `choicesOf(state)`, a list of `[reward, [target, probability], …]`. */
export function tabulate(size, choicesOf) {
  return tabulateNested(size, (state) => Array.from(choicesOf(state), ([reward, ...outcomes]) => [reward, outcomes]));
}

/** Small models whose rewards span many magnitudes, and in which some transitions are very unlikely. */
export function nastyModel(options = {}) {
  const sizes = fc.constantFrom(1, 1, 1, 1, 2 ** -40, 2 ** -20, 2 ** 20, 2 ** 45, 1 + 2 ** -30);
  const odds = fc.constantFrom(0, 0, 0, 10, 20, 30, 40, 50, 70);
  return arbitraryModel(options).chain((model) =>
    fc.tuple(...model.choices.map(() => fc.tuple(sizes, odds))).map((changes) => ({
      ...model,
      choices: model.choices.map((choice, k) => {
        const [size, power] = changes[k];
        const [likely, ...rare] = Object.entries(choice.next);
        const leaks = rare.map(([state, probability]) => [state, probability * 2 ** -power]);
        const next = [[likely[0], leaks.reduce((rest, [, leak]) => rest - leak, 1)], ...leaks];
        return { ...choice, reward: choice.reward * size, next: Object.fromEntries(next) };
      }),
    })),
  );
}

/** The same numbers with no record of how they were written, so that each double means its own binary value. */
export const unwritten = (model) => ({ ...model, written: undefined });
