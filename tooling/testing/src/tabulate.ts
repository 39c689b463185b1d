import { fromSparse, type Model, type SparseRows } from "@mdpkit/core";

type Outcome = readonly [target: number, probability: number];
type ChoicesOf = (state: number) => Iterable<readonly [reward: number, outcomes: Iterable<Outcome>]>;

/** Compressed rows, exactly as listed and unchecked. */
export function rowsFrom(stateCount: number, choicesOf: ChoicesOf): SparseRows {
  const [stateOffsets, choiceOffsets, targets, probabilities, rewards]: number[][] = [[0], [0], [], [], []];
  for (let state = 0; state < stateCount; state++) {
    for (const [reward, outcomes] of choicesOf(state)) {
      for (const [target, probability] of outcomes) {
        targets.push(target);
        probabilities.push(probability);
      }
      choiceOffsets.push(targets.length);
      rewards.push(reward);
    }
    stateOffsets.push(rewards.length);
  }
  return {
    stateOffsets: Uint32Array.from(stateOffsets),
    choiceOffsets: Uint32Array.from(choiceOffsets),
    targets: Uint32Array.from(targets),
    probabilities: Float64Array.from(probabilities),
    rewards: Float64Array.from(rewards),
  };
}

/** The model on those rows. */
export function tabulate(stateCount: number, choicesOf: ChoicesOf): Model<number, number> {
  return fromSparse(rowsFrom(stateCount, choicesOf));
}
