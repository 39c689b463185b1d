/**
 * Average reward by truncation (8.10). No finite part of a model proves its gain: the rest may hold anything, and
 * nothing discounts it. So this only watches the gain and the actions stop moving as the cut recedes.
 */
import { nameOf, type Solve, type SolveOptions, targetError } from "@mdpkit/core";
import { largest } from "../checks.js";
import { type Truncated, truncate } from "./truncate.js";
import type { CountableDefinition } from "./types.js";

const ESTIMATE =
  "The gain is an estimate, not a proved figure: it comes from the first states only, and is right if the best " +
  "policy seldom leaves them.";

/** A function that solves ever larger truncations, and compares each with the two before. */
export function estimator<A>(
  solve: Solve,
  definition: CountableDefinition<A>,
  asked: readonly number[],
  options: SolveOptions,
): (size: number) => Promise<Truncated<A>> {
  const earlier: Pick<Truncated<A>, "values" | "actions">[] = [];
  return async (size) => {
    const posed = { ...options, epsilon: targetError(options) / 4 };
    const solution = await solve(truncate(definition, size, "last"), { criterion: "average" }, posed);
    const values = asked.map((state) => solution.gain[state]);
    const actions = Array.from({ length: size }, (_, state) => solution.action(state));
    const compared = earlier.slice(-2);
    earlier.push({ values, actions });
    const moves = compared.flatMap((before) => values.map((value, i) => Math.abs(value - before.values[i])));
    const change = compared.length === 0 ? Infinity : largest(moves) + solution.errorBound;
    const epsilon = targetError(options, solution.roundingFloor);
    const keepsActions = asked.every((state) => nameOf(actions[state]) === nameOf(compared.at(-1)?.actions[state]));
    return {
      values,
      actions,
      epsilon,
      lower: asked.map(() => -Infinity),
      upper: asked.map(() => Infinity),
      errorBound: Infinity,
      estimate: { change, settled: compared.length === 2 && change <= epsilon && keepsActions },
      warnings: [ESTIMATE, ...solution.warnings],
    };
  };
}
