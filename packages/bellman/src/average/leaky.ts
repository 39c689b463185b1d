import { largestSize, WideVector } from "@mdpkit/chains";
import type { SparseRows, Work } from "@mdpkit/core";
import { optimiseTotals } from "./proper.js";

const LEAK = 2 ** -50;

/**
 * Makes `choices` optimal for a discount of about 1 − 1e-15, and returns the values. It is the way out of a rule that
 * lingers too long to be evaluated, as one does that swims upstream from half-way along a river.
 */
export function* optimiseWithLeak(rows: SparseRows, choices: Uint32Array, threshold: number): Work<WideVector> {
  const [end, count] = [choices.length, rows.rewards.length];
  const choiceOffsets = new Uint32Array(count + 2);
  const targets = new Uint32Array(rows.targets.length + count + 1).fill(end);
  const probabilities = new Float64Array(targets.length).fill(LEAK).fill(1, -1);
  for (let choice = 0; choice < count; choice++) {
    for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
      targets[t + choice] = rows.targets[t];
      probabilities[t + choice] = rows.probabilities[t];
    }
    choiceOffsets[choice + 1] = rows.choiceOffsets[choice + 1] + choice + 1;
  }
  choiceOffsets[count + 1] = targets.length;
  const [stateOffsets, rewards] = [new Uint32Array(end + 2).fill(count + 1), new Float64Array(count + 1)];
  const rule = new Uint32Array(end + 1).fill(count);
  stateOffsets.set(rows.stateOffsets);
  rewards.set(rows.rewards);
  rule.set(choices);

  const least = 1e-13 * largestSize(rewards);
  const leaky = { stateOffsets, choiceOffsets, targets, probabilities, rewards };
  const { values } = yield* optimiseTotals(leaky, rule, Math.max(threshold, least));
  choices.set(rule.subarray(0, end));
  const own = new WideVector(end);
  for (let state = 0; state < end; state++) own.take(state, values, state);
  return own;
}
