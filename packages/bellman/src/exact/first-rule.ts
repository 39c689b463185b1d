import type { SparseRows, Work } from "@mdpkit/core";

const MOST_SWEEPS = 2000;
const MOST_PRODUCTS = 3e7;
const NEARLY_ONE = 1 - 2 ** -20;

/** A rule to start from. Value iteration in doubles costs less than one exact evaluation, and saves most of them. */
export function* firstRule(rows: SparseRows, discount: number): Work<Uint32Array> {
  const { stateOffsets, choiceOffsets, targets, probabilities, rewards } = rows;
  const choices = stateOffsets.slice(0, -1);
  const factor = Math.min(discount, NEARLY_ONE);
  let [values, next] = [new Float64Array(choices.length), new Float64Array(choices.length)];
  const sweeps = Math.min(MOST_SWEEPS, MOST_PRODUCTS / targets.length, 10 * (choices.length - 1));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let state = 0; state < choices.length; state++) {
      let best = -Infinity;
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        let mean = 0;
        for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
          mean += probabilities[t] * values[targets[t]];
        }
        const worth = rewards[choice] + factor * mean;
        if (worth <= best) continue;
        best = worth;
        choices[state] = choice;
      }
      // Part of a step only, so that periodic chains settle too.
      next[state] = 0.75 * best + 0.25 * values[state];
    }
    [values, next] = [next, values];
    yield;
  }
  return choices;
}
