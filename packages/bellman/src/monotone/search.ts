// Maximising over the actions that a monotone rule leaves open (4.7.6, 6.11.2, 8.11.2). Every state has the same ones.
import type { SparseRows } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import { type Difference, differenceOf, mixedDifference, tailDifference } from "./differences.js";
import type { Trend } from "./monotonicity.js";

/**
 * A sweep that goes up the states, and searches only from the previous state's action onwards. Of tied actions it
 * takes the one that leaves most open: the book's choice of the largest can shut out the next state's only best one.
 * Returns the number of choices that it tried.
 */
export function monotoneSweep(
  kernel: Kernel,
  trend: Trend,
  values: Float64Array,
  discount: number,
  next: Float64Array,
  rule: Uint32Array,
): number {
  const actions = kernel.choiceCount / kernel.stateCount;
  const [step, end] = trend === "nondecreasing" ? [1, actions] : [-1, -1];
  let [previous, tried] = [step > 0 ? 0 : actions - 1, 0];
  for (let state = 0; state < kernel.stateCount; state++) {
    let best = -Infinity;
    for (let action = previous; action !== end; action += step, tried++) {
      const worth = kernel.choiceValue(state * actions + action, values, discount);
      if (worth <= best) continue;
      best = worth;
      previous = action;
    }
    next[state] = best;
    rule[state] = state * actions + previous;
  }
  return tried;
}

/**
 * Bounds what `monotoneSweep` loses, in exact arithmetic, on given values. A skipped action gains on the one taken
 * only through mixed differences of r + λPv that have the wrong sign. Summed by parts, those of Pv are the tails'
 * mixed differences times the steps of v. Where theorem 4.7.4 or 4.7.5 applies, all that is left is rounding.
 */
export function monotoneLoss(rows: SparseRows): (values: Float64Array, discount: number) => Record<Trend, number> {
  const actions = rows.stateOffsets[1];
  const rewards = { above: 0, below: 0 };
  const tails = { above: 0, below: 0 };
  const add = (total: typeof rewards, { above, below, rounding }: Difference): void => {
    total.above += above + rounding;
    total.below += below + rounding;
  };
  for (let choice = actions; choice < rows.rewards.length; choice++) {
    if (choice % actions === 0) continue;
    add(rewards, differenceOf(rows.rewards, mixedDifference(choice, actions)));
    add(tails, tailDifference(rows, mixedDifference(choice, actions)));
  }
  const margin = 1 + Number.EPSILON * (2 * rows.rewards.length + 8);
  return (values, discount) => {
    let [rise, fall] = [0, 0];
    for (let state = 1; state < values.length; state++) {
      rise += Math.max(0, values[state] - values[state - 1]);
      fall += Math.max(0, values[state - 1] - values[state]);
    }
    return {
      nondecreasing: margin * (rewards.below + discount * (tails.below * rise + tails.above * fall)),
      nonincreasing: margin * (rewards.above + discount * (tails.above * rise + tails.below * fall)),
    };
  };
}
