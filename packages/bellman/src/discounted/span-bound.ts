// The bounds of 6.6. For any v, with d greedy for v and κ = λ/(1 − λ):
//   Lv + κ·min(Lv − v)  ≤  value of d  ≤  v*  ≤  Lv + κ·max(Lv − v).
// They need a plain sweep: the change of a Gauss-Seidel, Jacobi or relaxed one does not qualify.
import type { Answer } from "@mdpkit/core";
import { type Change, type Kernel, UNIT_ROUNDOFF } from "@mdpkit/kernel";

export interface SpanBound {
  /** On the error of `Lv + shift`, and on the loss of the greedy rule. */
  readonly errorBound: number;
  /** The part of it that is rounding. It grows with |v|, so sweep centred values. */
  readonly roundingFloor: number;
  /** What takes Lv to the middle of the bounds. */
  readonly shift: number;
}

/** What a plain `sweep` that reported `change` proves. */
export function spanBound(kernel: Kernel, change: Change, discount: number): SpanBound {
  const kappa = discount / (1 - discount);
  const shift = (kappa * (change.min + change.max)) / 2;
  const largest = Math.max(-change.minValue, change.maxValue) + Math.max(-change.min, change.max) + Math.abs(shift);
  // Each end of the bounds moves by the sweep's error, once in Lv and κ times in the change; then the shift is added.
  const roundingFloor = (2 * kernel.roundingError(change)) / (1 - discount) + 6 * UNIT_ROUNDOFF * largest;
  const errorBound = (kappa * (change.max - change.min) + roundingFloor) * (1 + 8 * UNIT_ROUNDOFF);
  return errorBound < Infinity
    ? { errorBound, roundingFloor, shift }
    : { errorBound: Infinity, roundingFloor: 0, shift: 0 };
}

/** The answer that a sweep gives: its rule, and its result `next` moved to the middle of the bounds. */
export function extrapolate(
  next: Float64Array,
  rule: Uint32Array,
  { errorBound, roundingFloor, shift }: SpanBound,
): Answer & { values: Float64Array } {
  const values = new Float64Array(next.length);
  for (let state = 0; state < values.length; state++) values[state] = next[state] + shift;
  return { rule: { choices: rule.slice() }, values, errorBound, roundingFloor };
}

/** Writes `from`, less its midpoint, to `values`, and returns that midpoint. No span or greedy rule changes. */
export function centre(kernel: Kernel, values: Float64Array, from = values): number {
  const { minValue, maxValue } = kernel.change(from, from);
  const middle = (minValue + maxValue) / 2;
  kernel.combine(values, 1, from, 0, from, -middle);
  return middle;
}

/** The answer that one plain sweep proves from any finite guess, which it leaves as it is. */
export function certifyDiscounted(
  kernel: Kernel,
  guess: ArrayLike<number>,
  discount: number,
): Answer & { values: Float64Array } {
  const [values, next, rule] = [kernel.vector(guess), kernel.vector(), kernel.rule()];
  centre(kernel, values);
  return extrapolate(next, rule, spanBound(kernel, kernel.sweep(values, discount, next, rule), discount));
}
