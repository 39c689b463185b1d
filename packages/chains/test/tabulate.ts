import { fromSparse } from "@mdpkit/core";

/** A model from `choicesOf(state)`, which lists `[reward, [[target, probability], …]]`. */
export function tabulate(stateCount, choicesOf) {
  const [stateOffsets, choiceOffsets, targets, probabilities, rewards] = [[0], [0], [], [], []];
  for (let state = 0; state < stateCount; state++) {
    for (const [reward, outcomes] of choicesOf(state)) {
      for (const [target, probability] of outcomes) {
        targets.push(target);
        probabilities.push(probability);
      }
      rewards.push(reward);
      choiceOffsets.push(targets.length);
    }
    stateOffsets.push(rewards.length);
  }
  return fromSparse({ stateOffsets, choiceOffsets, targets, probabilities, rewards });
}
