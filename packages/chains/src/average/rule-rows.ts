import type { Rule, SparseRows } from "@mdpkit/core";
import { spanOf } from "../wide/sizes.js";

/** Smaller chains are solved to the last digit, which costs them little. */
export const LARGE_CHAIN = 400;

/** A rule's Markov reward process: rows with one choice for each state. */
export interface RuleRows extends SparseRows {
  /** How far the rounding in a randomised rule's mixtures can move its gain. */
  readonly mixingError: number;
}

export function ruleRows(rows: SparseRows, { choices, weights }: Rule): RuleRows {
  const stateCount = choices.length;
  const first = (state: number): number => (weights ? rows.stateOffsets[state] : choices[state]);
  const end = (state: number): number => (weights ? rows.stateOffsets[state + 1] : choices[state] + 1);
  const stateOffsets = new Uint32Array(stateCount + 1);
  const choiceOffsets = new Uint32Array(stateCount + 1);
  for (let state = 0, size = 0; state < stateCount; state++) {
    for (let choice = first(state); choice < end(state); choice++) {
      if (!weights || weights[choice] > 0) size += rows.choiceOffsets[choice + 1] - rows.choiceOffsets[choice];
    }
    stateOffsets[state + 1] = state + 1;
    choiceOffsets[state + 1] = size;
  }
  const targets = new Uint32Array(choiceOffsets[stateCount]);
  const probabilities = new Float64Array(targets.length);
  const rewards = new Float64Array(stateCount);
  const chain = { stateOffsets, choiceOffsets, targets, probabilities, rewards };
  let [perturbation, rewardError] = [0, 0];
  for (let state = 0; state < stateCount; state++) {
    const [choice, at] = [choices[state], choiceOffsets[state]];
    const shift = rows.choiceOffsets[choice] - at;
    if (choiceOffsets[state + 1] + shift === rows.choiceOffsets[choice + 1]) {
      rewards[state] = rows.rewards[choice];
      for (let t = at; t < choiceOffsets[state + 1]; t++) {
        targets[t] = rows.targets[t + shift];
        probabilities[t] = rows.probabilities[t + shift];
      }
    } else if (weights) {
      const rounding = mix(rows, weights, state, chain);
      perturbation += rounding.relative;
      rewardError = Math.max(rewardError, rounding.reward);
    }
  }
  // By the Markov chain tree theorem, relative changes in rows change P* relatively, by at most twice their sum.
  const mixingError = perturbation && rewardError + Math.min(1, perturbation) * spanOf(rewards);
  return { ...chain, mixingError };
}

/** Writes a state's choices end to end, each weighted, and returns the most that rounding changed. */
function mix(
  rows: SparseRows,
  weights: Float64Array,
  state: number,
  out: SparseRows,
): { relative: number; reward: number } {
  const [first, end] = [rows.stateOffsets[state], rows.stateOffsets[state + 1]];
  const whole = weights.subarray(first, end).reduce((a, b) => a + b);
  let [at, size, operations, underflows] = [out.choiceOffsets[state], 0, 2, false];
  for (let choice = first; choice < end; choice++) {
    if (!(weights[choice] > 0)) continue;
    const share = weights[choice] / whole;
    const row = rows.probabilities.subarray(rows.choiceOffsets[choice], rows.choiceOffsets[choice + 1]);
    const total = row.reduce((a, b) => a + b);
    out.rewards[state] += share * rows.rewards[choice];
    size += share * Math.abs(rows.rewards[choice]);
    operations++;
    for (let k = 0; k < row.length; k++, at++) {
      out.targets[at] = rows.targets[rows.choiceOffsets[choice] + k];
      out.probabilities[at] = row[k] && Math.max((share * row[k]) / total, Number.MIN_VALUE);
      underflows ||= row[k] > 0 && out.probabilities[at] < 1e-300;
    }
  }
  const relative = underflows ? 1 : (at - out.choiceOffsets[state] + operations) * Number.EPSILON;
  return { relative, reward: operations * Number.EPSILON * size };
}

/** The mean of `values` after one step from `state`. */
export function meanAfter(
  { choiceOffsets, targets, probabilities }: SparseRows,
  state: number,
  values: Float64Array,
): number {
  let sum = 0;
  for (let t = choiceOffsets[state]; t < choiceOffsets[state + 1]; t++) {
    if (probabilities[t] > 0) sum += probabilities[t] * values[targets[t]];
  }
  return sum;
}
