import type { SparseRows } from "@mdpkit/core";

/** In a list of choices: one that the model does not have, which leads straight to `target`. */
export interface Jump {
  readonly target: number;
}

export interface Regrouped extends SparseRows {
  /** For each choice: the model's own, or -1 for a jump. */
  readonly origins: Int32Array;
}

/**
 * A model whose states are the nodes that `nodeOf` maps to, each with the choices that `list` gives it. Transitions to
 * one node stay apart, since adding their probabilities would round them.
 */
export function regroup(
  rows: SparseRows,
  nodeOf: ArrayLike<number>,
  nodeCount: number,
  list: (node: number, add: (choice: number | Jump) => void) => void,
): Regrouped {
  const stateOffsets = new Uint32Array(nodeCount + 1);
  let [count, size] = [0, 0];
  const measure = (choice: number | Jump): void => {
    count++;
    size += typeof choice === "number" ? rows.choiceOffsets[choice + 1] - rows.choiceOffsets[choice] : 1;
  };
  for (let node = 0; node < nodeCount; node++) {
    list(node, measure);
    stateOffsets[node + 1] = count;
  }
  const [choiceOffsets, targets] = [new Uint32Array(count + 1), new Uint32Array(size)];
  const [probabilities, rewards] = [new Float64Array(size), new Float64Array(count)];
  const origins = new Int32Array(count).fill(-1);
  [count, size] = [0, 0];
  const copy = (choice: number | Jump): void => {
    if (typeof choice === "number") {
      origins[count] = choice;
      rewards[count] = rows.rewards[choice];
      for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
        if (rows.probabilities[t] === 0) continue;
        targets[size] = nodeOf[rows.targets[t]];
        probabilities[size++] = rows.probabilities[t];
      }
    } else {
      targets[size] = choice.target;
      probabilities[size++] = 1;
    }
    choiceOffsets[++count] = size;
  };
  for (let node = 0; node < nodeCount; node++) list(node, copy);
  return {
    stateOffsets,
    choiceOffsets,
    targets: targets.subarray(0, size),
    probabilities: probabilities.subarray(0, size),
    rewards,
    origins,
  };
}
