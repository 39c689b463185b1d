import { type BuiltModel, defineModel, type Problem, requireAtMost } from "@mdpkit/core";
import type { Belief } from "./beliefs.js";
import { countStates } from "./finite-horizon.js";

const MOST_STATES = 500_000;

/** A state is each arm's `[successes, failures]` so far, and an action an arm's number. The last pull ends it. */
export function bernoulliModel(beliefs: readonly Belief[], horizon: number, problem: Problem): BuiltModel {
  const count = countStates(2 * beliefs.length, horizon - 1) + 1;
  requireAtMost(count, Math.floor(MOST_STATES / beliefs.length), "states in a table", "Use fewer pulls or arms.");
  const arms = beliefs.map((_, arm) => arm + 1);
  const model = defineModel<number[][] | "done", number>({
    start: [beliefs.map(() => [0, 0])],
    actions: (counts) => (counts === "done" ? [] : arms),
    outcomes: (state, arm) => {
      const counts = state as number[][];
      const [[successes, failures], { alpha, beta }] = [counts[arm - 1], beliefs[arm - 1]];
      const isLast = counts.flat().reduce((sum, count) => sum + count, 1) === horizon;
      const total = alpha + beta + successes + failures;
      return [1, 0].map((won) => ({
        probability: `${won ? alpha + successes : beta + failures}/${total}`,
        next: isLast ? "done" : counts.map((pair, i) => (i === arm - 1 ? [successes + won, failures + 1 - won] : pair)),
        reward: won,
      }));
    },
  });
  return { model, problem: { initial: { [model.stateName(0)]: 1 }, ...problem } };
}
