// Differences between neighbouring states and actions, from which the conditions of 4.7.3 are read.
import { actionName, type SparseRows, type Stage } from "@mdpkit/core";

/** How far a difference rises above 0 and falls below it, and how far rounding may have moved either. */
export interface Difference {
  readonly above: number;
  readonly below: number;
  readonly rounding: number;
}

/** Some choices, which count with the signs +, −, −, + in turn. */
export type Contrast = readonly number[];

const SIGNS = [1, -1, -1, 1];

/** The number of actions, where every state lists the same ones in the same order. */
export function commonActionCount(stage: Stage): number | undefined {
  const { stateOffsets } = stage;
  const count = stateOffsets[1];
  const names = Array.from({ length: count }, (_, action) => actionName(stage, 0, action));
  for (let state = 1; state < stateOffsets.length - 1; state++) {
    const first = stateOffsets[state];
    if (stateOffsets[state + 1] - first !== count) return undefined;
    if (names.some((name, action) => actionName(stage, state, first + action) !== name)) return undefined;
  }
  return count;
}

/** f(s, a) − f(s − 1, a), for the choice (s, a). */
export function firstDifference(choice: number, actions: number): Contrast {
  return [choice, choice - actions];
}

/** f(s, a) − f(s − 1, a) − f(s, a − 1) + f(s − 1, a − 1), which is never negative where f is superadditive. */
export function mixedDifference(choice: number, actions: number): Contrast {
  return [choice, choice - actions, choice - 1, choice - actions - 1];
}

export function differenceOf(figures: Float64Array, contrast: Contrast): Difference {
  let [sum, size] = [0, 0];
  contrast.forEach((index, k) => {
    sum += SIGNS[k] * figures[index];
    size += Math.abs(figures[index]);
  });
  return { above: Math.max(sum, 0), below: Math.max(-sum, 0), rounding: 2 * Number.EPSILON * size };
}

/** The extremes, over k, of the contrast of the tail probabilities q(k | s, a). */
export function tailDifference(rows: SparseRows, contrast: Contrast): Difference {
  const { choiceOffsets, targets, probabilities } = rows;
  const masses = new Map<number, number>();
  let terms = 0;
  contrast.forEach((choice, k) => {
    const [first, end] = [choiceOffsets[choice], choiceOffsets[choice + 1]];
    let total = 0;
    for (let t = first; t < end; t++) total += probabilities[t];
    for (let t = first; t < end; t++) {
      masses.set(targets[t], (masses.get(targets[t]) ?? 0) + (SIGNS[k] * probabilities[t]) / total);
    }
    terms += end - first;
  });
  let [tail, above, below] = [0, 0, 0];
  for (const [, mass] of [...masses].sort(([a], [b]) => b - a)) {
    tail += mass;
    above = Math.max(above, tail);
    below = Math.max(below, -tail);
  }
  return { above, below, rounding: 3 * (terms + 2) * Number.EPSILON };
}
