import type { SparseRows } from "@mdpkit/core";
import { productError, sumError, UNIT_ROUNDOFF } from "./rounding.js";

export interface Advantages {
  /** For each choice. */
  readonly advantages: Float64Array;
  /** Each is within `2 × UNIT_ROUNDOFF` of its own size, plus this, of the exact figure. */
  readonly error: number;
}

/**
 * r + λPv − v(s) − gain(s) for every choice, in twice the precision of a double, with each row scaled to sum to
 * exactly 1. The model with these as its rewards has the same optimal policies, and its values are what `values`
 * lack; being small, they can be proved far more closely. It costs about ten sweeps, and takes any arrays.
 */
export function advantages(rows: SparseRows, values: Float64Array, discount: number, gain?: Float64Array): Advantages {
  const { stateOffsets, choiceOffsets, targets, probabilities, rewards } = rows;
  const result = new Float64Array(rewards.length);
  let longest = 0;
  let size = 0;
  for (let state = 0; state + 1 < stateOffsets.length; state++) {
    const [own, rate] = [values[state], gain?.[state] ?? 0];
    size = Math.max(size, Math.abs(own) + Math.abs(rate));
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      let [sum, sumLow, excess, excessLow] = [0, 0, -1, 0];
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        const probability = probabilities[t];
        const value = values[targets[t]];
        if (probability === 0) continue;
        const product = probability * value;
        sumLow += productError(probability, value) + sumError(sum, product);
        sum += product;
        excessLow += sumError(excess, probability);
        excess += probability;
      }
      longest = Math.max(longest, choiceOffsets[choice + 1] - choiceOffsets[choice]);
      // Divides by 1 + excess: the leading part of the quotient, then what it leaves over.
      const mean = sum / (1 + excess);
      const left = sum - mean - mean * excess - productError(mean, excess) + (sumLow - mean * excessLow);
      const future = discount * mean;
      const ahead = future - own;
      const net = ahead - rate;
      const low = sumError(future, -own) + sumError(ahead, -rate) + productError(discount, mean);
      const total = net + rewards[choice];
      const rest = sumError(net, rewards[choice]) + low + (discount * left) / (1 + excess);
      result[choice] = Number.isFinite(total) ? total + rest : total;
    }
  }
  return { advantages: result, error: 4 * (longest + 4) ** 2 * UNIT_ROUNDOFF ** 2 * size + (size > 0 ? 1e-290 : 0) };
}
