// One Bellman step from scattered values turns on nearly every number of a model, so it checks a sweep or a reader.
import type { SparseRows } from "@mdpkit/core";
import { changes } from "./bellman.js";

export const TRIAL_DISCOUNT = 0.99;

const trialValue = (state: number): number => 10 * Math.sin(state);

export const trialValues = ({ stateOffsets }: SparseRows): Float64Array =>
  Float64Array.from(stateOffsets.subarray(1), (_, state) => trialValue(state));

/** The step's values. `numberOf` gives a state's original number, where a reader has chosen its own. */
export function fingerprint(rows: SparseRows, numberOf = (state: number): number => state): Float64Array {
  const values = Float64Array.from(rows.stateOffsets.subarray(1), (_, state) => trialValue(numberOf(state)));
  const next = new Float64Array(values.length);
  changes(rows, values, TRIAL_DISCOUNT).forEach((change, state) => {
    next[numberOf(state)] = values[state] + change;
  });
  return next;
}
