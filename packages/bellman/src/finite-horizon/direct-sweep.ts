// Backups on the model's own arrays, for a stage so small that laying it out for the kernel would cost far more.
import type { SparseRows } from "@mdpkit/core";
import { UNIT_ROUNDOFF } from "@mdpkit/kernel";
import type { Backup } from "./recursion.js";

/** r + λPv for one choice, with its row scaled to sum to 1. */
export function worthOf(rows: SparseRows, choice: number, values: Float64Array, discount: number): number {
  const { choiceOffsets, targets, probabilities, rewards } = rows;
  let [sum, total] = [0, 0];
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    sum += probabilities[t] * values[targets[t]];
    total += probabilities[t];
  }
  return rewards[choice] + discount * (sum / total);
}

/** How far `worthOf` can be off, for a row of `length` entries, given the sizes of the values and of its result. */
export function worthError(length: number, valueSize: number, worthSize: number): number {
  return UNIT_ROUNDOFF * ((2 * length + 4) * valueSize + 2 * worthSize) + (valueSize > 0 ? 1e-300 : 0);
}

/** now = max (r + λP·later), and `choices` the first that attain it. */
export function directSweep(
  rows: SparseRows,
  later: Float64Array,
  discount: number,
  now: Float64Array,
  choices: Uint32Array,
): Backup {
  const { stateOffsets, choiceOffsets } = rows;
  const change = { min: Infinity, max: -Infinity, minValue: Infinity, maxValue: -Infinity };
  let longest = 0;
  for (let state = 0; state < now.length; state++) {
    now[state] = -Infinity;
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      longest = Math.max(longest, choiceOffsets[choice + 1] - choiceOffsets[choice]);
      const worth = worthOf(rows, choice, later, discount);
      if (worth <= now[state]) continue;
      now[state] = worth;
      choices[state] = choice;
    }
    change.min = Math.min(change.min, now[state] - later[state]);
    change.max = Math.max(change.max, now[state] - later[state]);
    change.minValue = Math.min(change.minValue, later[state]);
    change.maxValue = Math.max(change.maxValue, later[state]);
  }
  const size = Math.max(-change.minValue, change.maxValue);
  return { change, error: worthError(longest, size, size + Math.max(-change.min, change.max)) };
}
