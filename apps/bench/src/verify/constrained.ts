import type { SparseRows } from "@mdpkit/core";
import { tabulate } from "../models/tabulate.js";
import { gains, narrowed } from "./enclosures.js";
import type { Verdict } from "./verify.js";

export interface ConstrainedClaim {
  readonly gain: number;
  /** The probability of each choice in its state. */
  readonly weights: Float64Array;
  readonly shadowPrice: number;
}

/**
 * For the best average reward with an average cost of at most `limit`. The policy is evaluated apart. At any price
 * from 0 up, no policy within the limit beats the best gain of reward − price × (cost − limit).
 */
export function verifyConstrained(
  rows: SparseRows,
  costs: Float64Array,
  limit: number,
  { gain, weights, shadowPrice }: ConstrainedClaim,
): Verdict {
  const priced = rows.rewards.map((reward, choice) => reward - Math.max(0, shadowPrice) * (costs[choice] - limit));
  const ceiling = gainOf({ ...rows, rewards: priced }).upper;
  const earned = gainOf(mix(rows, weights, rows.rewards));
  const spent = gainOf(mix(rows, weights, costs));
  return {
    atLeast: Math.max(0, spent.lower - limit, gain - earned.upper, earned.lower - gain),
    atMost: Math.max(0, spent.upper - limit, gain - earned.lower, earned.upper - gain, ceiling - earned.lower),
  };
}

function gainOf(rows: SparseRows): { lower: number; upper: number } {
  const { lower, upper } = narrowed(gains(rows, new Float64Array(rows.stateOffsets.length - 1)));
  return { lower: lower[0], upper: upper[0] };
}

/** The chain of a randomised rule, which earns the given amounts. */
function mix(rows: SparseRows, weights: Float64Array, amounts: Float64Array): SparseRows {
  const { stateOffsets, choiceOffsets, targets, probabilities } = rows;
  return tabulate({
    stateCount: stateOffsets.length - 1,
    describe(state, table) {
      let amount = 0;
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
          table.addOutcome(targets[t], weights[choice] * probabilities[t]);
        }
        amount += weights[choice] * amounts[choice];
      }
      table.endChoice(amount);
    },
  });
}
