// What rational arithmetic can take on.
import { type ExactRow, exactLimits } from "@mdpkit/chains";
import { requireAtMost, type SparseRows } from "@mdpkit/core";

const MOST_DIGITS = 60_000;
const ADVICE = "Leave out `exact`: the usual solve still proves its error bound.";
const DIGITS_PER_BIT = Math.log10(2);

export function requireFewTransitions({ targets }: SparseRows): void {
  requireAtMost(targets.length, exactLimits.transitions, "transitions in exact arithmetic", ADVICE);
}

export function requireSmall(rows: SparseRows): void {
  requireAtMost(rows.stateOffsets.length - 1, exactLimits.states, "states in exact arithmetic", ADVICE);
  requireFewTransitions(rows);
}

/** By Cramer's rule, a policy's values are about as long as all of its rows together. */
export function requireShortAnswer({ stateOffsets }: SparseRows, rows: readonly ExactRow[]): void {
  let bits = 0;
  for (let state = 0; state + 1 < stateOffsets.length; state++) {
    bits += rows.slice(stateOffsets[state], stateOffsets[state + 1]).reduce((most, row) => Math.max(most, row.bits), 0);
  }
  requireAtMost(Math.ceil(bits * DIGITS_PER_BIT), MOST_DIGITS, "digits in each fraction", ADVICE);
}

/** For a finite horizon, whose fractions will have grown to `bits` by the first epoch. */
export function requireShortRecursion(stage: SparseRows, horizon: number, bits: number): void {
  const digits = Math.ceil(bits * DIGITS_PER_BIT);
  requireAtMost(digits, MOST_DIGITS, "digits in each fraction", ADVICE);
  requireAtMost((stage.stateOffsets.length - 1) * horizon * (digits + 100), 1e9, "digits in all", ADVICE);
  requireAtMost(stage.targets.length * horizon * (digits + 1000), 1e11, "operations on digits", ADVICE);
}
