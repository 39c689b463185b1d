// The verifier's own Bellman operator, in plain loops. Nothing in this folder uses the code that it judges.
import type { SparseRows } from "@mdpkit/core";

/**
 * r + λPv − v for each choice, with its row scaled to sum to 1. It adds up differences of values, so that large
 * values cost little accuracy.
 */
export function advantages(rows: SparseRows, values: Float64Array, discount: number): Float64Array {
  const { stateOffsets, choiceOffsets, targets, probabilities, rewards } = rows;
  const result = new Float64Array(rewards.length);
  for (let state = 0; state < values.length; state++) {
    const here = values[state];
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      let rise = 0;
      let mass = 0;
      for (let t = choiceOffsets[choice], end = choiceOffsets[choice + 1]; t < end; t++) {
        rise += probabilities[t] * (values[targets[t]] - here);
        mass += probabilities[t];
      }
      result[choice] = rewards[choice] + (discount * rise) / mass - (1 - discount) * here;
    }
  }
  return result;
}

/** What one Bellman step adds to each value. */
export function changes(rows: SparseRows, values: Float64Array, discount: number): Float64Array {
  const gains = advantages(rows, values, discount);
  return values.map((_, state) => greatest(gains, rows.stateOffsets[state], rows.stateOffsets[state + 1]));
}

/** The model in which each state has only the rule's choice. */
export function restrict(rows: SparseRows, rule: Uint32Array): SparseRows {
  const choiceOffsets = new Uint32Array(rule.length + 1);
  rule.forEach((choice, state) => {
    choiceOffsets[state + 1] = choiceOffsets[state] + rows.choiceOffsets[choice + 1] - rows.choiceOffsets[choice];
  });
  const targets = new Uint32Array(choiceOffsets[rule.length]);
  const probabilities = new Float64Array(targets.length);
  rule.forEach((choice, state) => {
    for (let to = choiceOffsets[state], from = rows.choiceOffsets[choice]; to < choiceOffsets[state + 1]; to++) {
      targets[to] = rows.targets[from];
      probabilities[to] = rows.probabilities[from++];
    }
  });
  const stateOffsets = choiceOffsets.map((_, state) => state);
  return {
    stateOffsets,
    choiceOffsets,
    targets,
    probabilities,
    rewards: Float64Array.from(rule, (c) => rows.rewards[c]),
  };
}

/** NaN if any is. */
export function greatest(numbers: ArrayLike<number>, first = 0, end = numbers.length): number {
  let most = -Infinity;
  for (let i = first; i < end; i++) most = Math.max(most, numbers[i]);
  return most;
}

export function least(numbers: Float64Array): number {
  return numbers.reduce((smallest, number) => Math.min(smallest, number), Infinity);
}
