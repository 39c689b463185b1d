// An improvement carries news of a better route only one state further, so on a long model there are as many
// iterations as steps. Gauss-Seidel sweeps, up the states and down, carry it all the way. From values with Lv ≥ v
// they only rise, and the rule that they leave is worth at least as much.
import type { DiscountedRun } from "@mdpkit/bellman";
import type { Work } from "@mdpkit/core";
import type { Change } from "@mdpkit/kernel";

/** Most models are solved in a few iterations, and need none of this. */
const FIRST_ITERATION = 4;
const MOST_SWEEPS = 60;

type LookAhead = (iteration: number, values: Float64Array, improvement: Change, rule: Uint32Array) => Work<void>;

export function lookingAhead({ kernel, discount }: DiscountedRun): LookAhead {
  const downwards = kernel.indices(new Uint32Array(kernel.stateCount).map((_, k) => kernel.stateCount - 1 - k));
  const greedy = kernel.rule();
  return function* (iteration, values, improvement, rule) {
    if (iteration < FIRST_ITERATION) return;
    kernel.combine(values, 1, values, 0, values, improvement.min / (1 - discount));
    for (let sweep = 0; sweep < Math.min(MOST_SWEEPS, 2 * iteration); sweep++) {
      kernel.relax(values, discount, values, greedy, {
        solveSelfLoops: true,
        order: sweep % 2 ? downwards : undefined,
      });
      yield;
    }
    rule.set(greedy);
  };
}
