import { solveWidelyUntil, type WideResiduals, WideVector, wideResiduals } from "@mdpkit/chains";
import type { SparseRows, Work } from "@mdpkit/core";
import { Patience } from "./aim.js";
import { Improver } from "./improver.js";

export interface Totals {
  readonly values: WideVector;
  /** r + Px − x for those values. */
  readonly residuals: WideResiduals;
}

/** Policy iteration on total reward, in wide numbers, where every policy ends in the last state. Changes `choices`. */
export function* optimiseTotals(
  rows: SparseRows,
  choices: Uint32Array,
  threshold: number,
  allowed?: Uint8Array,
): Work<Totals> {
  const end = new Uint8Array(choices.length).fill(1, -1);
  const zero = new WideVector(choices.length);
  const [improver, patience] = [new Improver(rows, allowed), new Patience()];
  for (;;) {
    const values = new WideVector(choices.length);
    yield* solveWidelyUntil(rows, choices, end, values);
    const residuals = wideResiduals(rows, values, zero);
    const isSettled = choices.every((choice) => Math.abs(residuals.values[choice]) <= threshold);
    if (patience.isOver(false, isSettled) || !improver.improve(choices, residuals, threshold))
      return { values, residuals };
    yield;
  }
}
