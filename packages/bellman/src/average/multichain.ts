import type { SparseRows, Work } from "@mdpkit/core";

/** The relative error that an evaluation's figures are taken to have. */
const NOISE = 16 * Number.EPSILON;

interface Figures {
  readonly gain: Float64Array;
  readonly bias: Float64Array;
  readonly errorBound?: number;
}

interface Score {
  value: number;
  noise: number;
}

/**
 * The improvement step of multichain policy iteration (9.2.1): raises Pg where it can and, only where it can nowhere,
 * raises r + Ph among the choices that keep Pg. Ties stay. It changes `choices`, and returns how many it changed.
 */
export function* improveMultichain(rows: SparseRows, choices: Uint32Array, figures: Figures): Work<number> {
  const { stateOffsets, rewards } = rows;
  const { gain, bias, errorBound = 0 } = figures;
  const gainScore = (choice: number, state: number): Score => drift(rows, choice, state, gain, 2 * errorBound);
  const biasScore = (choice: number, state: number): Score => {
    const { value, noise } = drift(rows, choice, state, bias, 0);
    return { value: rewards[choice] + value, noise: noise + NOISE * Math.abs(rewards[choice]) };
  };
  const keepsGain = (choice: number, state: number): boolean =>
    !beats(gainScore(choices[state], state), gainScore(choice, state));

  for (const score of [gainScore, biasScore]) {
    let changed = 0;
    for (let state = 0; state < choices.length; state++) {
      let [best, bestScore] = [choices[state], score(choices[state], state)];
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        const candidate = score(choice, state);
        if (beats(candidate, bestScore) && keepsGain(choice, state)) [best, bestScore] = [choice, candidate];
      }
      if (best !== choices[state]) changed++;
      choices[state] = best;
      if (state % 4096 === 0) yield;
    }
    if (changed > 0) return changed;
  }
  return 0;
}

function beats(a: Score, b: Score): boolean {
  return a.value - a.noise > b.value + b.noise;
}

/** Px − x. A state of equal value adds no noise, so that a tiny leak to one of another value still shows. */
function drift(rows: SparseRows, choice: number, state: number, x: Float64Array, error: number): Score {
  let [value, noise, total] = [0, 0, 0];
  for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
    const there = x[rows.targets[t]];
    total += rows.probabilities[t];
    if (there === x[state]) continue;
    value += rows.probabilities[t] * (there - x[state]);
    noise += rows.probabilities[t] * (error + NOISE * (Math.abs(there) + Math.abs(x[state])));
  }
  return { value: value / total, noise };
}
