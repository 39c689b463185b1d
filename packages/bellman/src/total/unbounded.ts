// The states worth +∞, from the graph and the sign of each end component's best gain.
import { type Attractor, almostSureAttractor, attractor, type ChoiceFilter } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";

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

/**
 * `gaining` marks states that can keep up a positive gain, and `lasting` those that can keep up one of 0 or more.
 * The `safe` states need never risk a loss without end. The `rising` ones can, besides, hope for a gain without end.
 */
export function unboundedStates(
  rows: SparseRows,
  gaining: Uint8Array,
  lasting: Uint8Array,
): { safe: Attractor; rising: Attractor } {
  const safe = almostSureAttractor(rows, lasting);
  if (gaining.includes(1)) return { safe, rising: attractor(rows, gaining, staysIn(rows, safe.reached)) };
  return { safe, rising: { reached: gaining, order: new Uint32Array(), choices: new Int32Array() } };
}
