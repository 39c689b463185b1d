import type { SparseRows } from "@mdpkit/core";
import { reverseGraph } from "@mdpkit/kernel";

/** Says which choices may be taken. */
export type ChoiceFilter = (choice: number, state: number) => boolean;

/** For each choice: 1 where the filter keeps it. */
export function keptChoices({ stateOffsets, rewards }: SparseRows, keep?: ChoiceFilter): Uint8Array {
  const kept = new Uint8Array(rewards.length);
  if (!keep) return kept.fill(1);
  for (let state = 0, choice = 0; choice < kept.length; state++) {
    for (; choice < stateOffsets[state + 1]; choice++) kept[choice] = keep(choice, state) ? 1 : 0;
  }
  return kept;
}

/** Whether a choice can lead to a state whose label is not `label`. */
export function leaves(rows: SparseRows, choice: number, labels: ArrayLike<number>, label: number): boolean {
  for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
    if (labels[rows.targets[t]] !== label && rows.probabilities[t] > 0) return true;
  }
  return false;
}

/** Calls `visit` with each choice that can lead to `target`, and that choice's state. */
export type Arrivals = (target: number, visit: (choice: number, state: number) => void) => void;

export function arrivals({ stateOffsets, choiceOffsets, targets, probabilities, rewards }: SparseRows): Arrivals {
  const stateCount = stateOffsets.length - 1;
  const { offsets, targets: sources, edges } = reverseGraph({ offsets: choiceOffsets, targets }, stateCount);
  const owner = new Uint32Array(rewards.length);
  for (let state = 0, choice = 0; state < stateCount; state++) {
    for (; choice < stateOffsets[state + 1]; choice++) owner[choice] = state;
  }
  const hasZeros = probabilities.includes(0);
  return (target, visit) => {
    for (let i = offsets[target]; i < offsets[target + 1]; i++) {
      if (!hasZeros || probabilities[edges[i]] > 0) visit(sources[i], owner[sources[i]]);
    }
  };
}
