import type { Attractor, ChoiceFilter, EndComponents } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";

/** For each choice: its state. */
export function statesOfChoices({ stateOffsets }: Pick<SparseRows, "stateOffsets">): Uint32Array {
  const stateOf = new Uint32Array(stateOffsets[stateOffsets.length - 1]);
  for (let state = 1; state < stateOffsets.length - 1; state++) {
    stateOf.fill(state, stateOffsets[state], stateOffsets[state + 1]);
  }
  return stateOf;
}

/** Keeps the choices that lead only to states where `allowed` is not 0. */
export function staysIn({ choiceOffsets, targets, probabilities }: SparseRows, allowed: Uint8Array): ChoiceFilter {
  return (choice) => {
    for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
      if (allowed[targets[t]] === 0 && probabilities[t] > 0) return false;
    }
    return true;
  };
}

/** Lays an attractor's choices over a rule. */
export function steer(choices: Uint32Array, by: Attractor): void {
  for (const state of by.order) if (by.choices[state] >= 0) choices[state] = by.choices[state];
}

/** Gives each state of the end components a choice that keeps it there. */
export function stayInside(
  { stateOffsets }: SparseRows,
  choices: Uint32Array,
  { members, inside }: EndComponents,
): void {
  for (const state of members) choices[state] = inside.indexOf(1, stateOffsets[state]);
}
