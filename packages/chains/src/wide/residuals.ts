import type { SparseRows } from "@mdpkit/core";
import { productError, sumError } from "@mdpkit/kernel";
import type { WideVector } from "./wide-vector.js";

/** A figure for each choice. */
export interface WideResiduals {
  readonly values: Float64Array;
  /** The exact figure, for the row scaled to sum to 1, is no further from the value than this. */
  readonly errors: Float64Array;
  /** The chance that the choice leads to another state. */
  readonly moves: Float64Array;
}

const UNDERFLOW = 1e-300;

/**
 * r − g + Px − x or, with no gain, Px − x. It sums differences between states, so that a leak of 1e-20 beside a
 * probability of 1 still counts, and carries each operation's rounding along.
 */
export function wideResiduals(rows: SparseRows, x: WideVector, gain?: WideVector): WideResiduals {
  const { stateOffsets, choiceOffsets, targets, probabilities, rewards } = rows;
  const { high, low } = x;
  const [values, errors, moves] = [0, 1, 2].map(() => new Float64Array(rewards.length));
  for (let state = 0, choice = 0; state < high.length; state++) {
    for (; choice < stateOffsets[state + 1]; choice++) {
      let sum = 0;
      let tail = 0;
      // The sizes of all that is added up in plain doubles.
      let plain = 0;
      let total = 0;
      let totalLow = 0;
      let away = 0;
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        const p = probabilities[t];
        const target = targets[t];
        const gap = high[target] - high[state];
        const gapError = sumError(high[target], -high[state], gap);
        const lowGap = low[target] - low[state];
        const term = p * gap;
        const termError = productError(p, gap, term);
        const carry = sumError(sum, term, sum + term);
        sum += term;
        tail += carry + termError + p * (gapError + lowGap);
        plain += Math.abs(carry) + Math.abs(termError) + p * (Math.abs(gapError) + Math.abs(lowGap));
        totalLow += sumError(total, p, total + p);
        total += p;
        if (target !== state) away += p;
      }
      const operations = choiceOffsets[choice + 1] - choiceOffsets[choice] + 8;
      if (gain) {
        // Kept apart from x, whose rounding would otherwise swamp a state that hardly ever moves.
        const net = rewards[choice] - gain.high[state];
        const netLow = sumError(rewards[choice], -gain.high[state], net) - gain.low[state];
        const term = total * net;
        tail += sumError(sum, term, sum + term) + productError(total, net, term) + totalLow * net + total * netLow;
        sum += term;
        plain += Number.EPSILON * (Math.abs(sum) + operations * Math.abs(net)) + Math.abs(netLow);
      }
      const value = (sum + tail) / total;
      const error = operations * Number.EPSILON * (Math.abs(value) + plain) + UNDERFLOW;
      values[choice] = error < Infinity ? value : 0;
      errors[choice] = Number.isNaN(error) ? Infinity : error;
      moves[choice] = away / total;
    }
  }
  return { values, errors, moves };
}
