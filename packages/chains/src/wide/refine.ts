import type { SparseRows, Work } from "@mdpkit/core";
import type { LinearSystem } from "@mdpkit/kernel";
import { type WideResiduals, wideResiduals } from "./residuals.js";
import type { WideVector } from "./wide-vector.js";

const MOST_ROUNDS = 10;
/** Larger corrections come from a solve that has overflowed, or soon would. */
const LARGEST_CORRECTION = 1e280;

/** Equations, one for each state of a chain, and the way to bring their residuals down. */
export interface Refinement {
  /** For each state: 1 where its equation counts. */
  readonly active: Uint8Array;
  /** How small each residual must be, for each move to another state. */
  readonly tolerance: number;
  measure(): WideResiduals;
  correct(residuals: Float64Array): Work<void>;
}

/** Iterative refinement: solves in doubles for what is left, until that is small or stops shrinking. */
export function* refine({ active, tolerance, measure, correct }: Refinement): Work<WideResiduals> {
  const left = new Float64Array(active.length);
  for (let round = 0, before = Infinity; ; round++) {
    const residuals = measure();
    const worst = significant(residuals, active, left);
    // The first correction can raise the residuals, since it is rounded at the size of the whole solution.
    if (worst <= tolerance || round === MOST_ROUNDS || (round > 2 && worst > before / 2)) return residuals;
    before = worst;
    yield* correct(left);
  }
}

function significant({ values, errors, moves }: WideResiduals, active: Uint8Array, out: Float64Array): number {
  let worst = 0;
  for (let state = 0; state < out.length; state++) {
    out[state] = active[state] === 1 ? values[state] : 0;
    const excess = (Math.abs(out[state]) - errors[state]) / (moves[state] || 1);
    if (excess > worst) worst = excess;
  }
  return worst;
}

export function usable(correction: number): number {
  return Math.abs(correction) < LARGEST_CORRECTION ? correction : 0;
}

/** The most that any active equation may be out by. */
export function largestResidual({ values, errors }: WideResiduals, active: Uint8Array): number {
  let largest = 0;
  for (let state = 0; state < active.length; state++) {
    if (active[state] === 1) largest = Math.max(largest, Math.abs(values[state]) + errors[state]);
  }
  return largest;
}

/** Brings r − g + Px − x, or Px − x, to 0 in the active states, by a system in which all the others are held. */
export function refineValues(
  chain: SparseRows,
  system: LinearSystem,
  x: WideVector,
  { active, tolerance, gain }: Pick<Refinement, "active" | "tolerance"> & { readonly gain?: WideVector },
): Work<WideResiduals> {
  return refine({
    active,
    tolerance,
    measure: () => wideResiduals(chain, x, gain),
    *correct(left) {
      yield* system.solve(left, left);
      for (let state = 0; state < left.length; state++) if (active[state] === 1) x.add(state, usable(left[state]));
    },
  });
}
