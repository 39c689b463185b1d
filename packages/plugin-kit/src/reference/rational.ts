import Fraction from "fraction.js";
import type { Figure } from "./types.js";

export const ZERO = new Fraction(0);
export const ONE = new Fraction(1);

/** A rational, an infinite total (the number ±Infinity), or a total that does not exist. */
export type ExactValue = Fraction | number | undefined;

/** A double as the binary fraction that it is, and a string as written. */
export function exact(figure: Figure | Fraction): Fraction {
  if (typeof figure === "object") return figure;
  if (typeof figure === "string") {
    const [digits, exponent = 0] = figure.split(/e/i);
    return new Fraction(digits).mul(new Fraction(10).pow(Number(exponent)));
  }
  if (!Number.isFinite(figure)) throw new Error(`${figure} is not a rational number.`);
  // fraction.js would round to a nearby simple fraction. Doubling is exact.
  let numerator = figure;
  let denominator = 1n;
  for (; !Number.isInteger(numerator); numerator *= 2) denominator *= 2n;
  return new Fraction(BigInt(numerator), denominator);
}

/** The nearest double, even where numerator and denominator are both too large for one; NaN for no value. */
export function toNumber(value: ExactValue): number {
  if (typeof value !== "object") return value ?? Number.NaN;
  const shift = 66 + value.d.toString(2).length - value.n.toString(2).length;
  const [n, d] = shift > 0 ? [value.n << BigInt(shift), value.d] : [value.n, value.d << BigInt(-shift)];
  // The last bit records a remainder, so that a near tie is not rounded as a tie.
  const quotient = (n / d) | (n % d === 0n ? 0n : 1n);
  return Number(value.s * quotient) * 2 ** -66 * 2 ** (66 - shift);
}

export function parseFigure(figure: Figure): number {
  return typeof figure === "string" && figure.includes("/") ? toNumber(exact(figure)) : Number(figure);
}

export function sum(terms: Fraction[]): Fraction {
  return terms.reduce((total, term) => total.add(term), ZERO);
}

/** Negative, zero or positive as `a` is below, at or above `b`. Either may be infinite. */
export function compare(a: Fraction | number, b: Fraction | number): number {
  const infinity = (value: Fraction | number): number =>
    typeof value === "number" && !Number.isFinite(value) ? Math.sign(value) : 0;
  return infinity(a) || infinity(b) ? infinity(a) - infinity(b) : exact(a).compare(exact(b));
}

/** The exact |a − b|, for finite figures. */
export function distance(a: Figure | Fraction, b: Figure | Fraction): Fraction {
  return exact(a).sub(exact(b)).abs();
}

/** Judged with no rounding. */
export function isWithin(got: ExactValue, want: ExactValue, bound: number): boolean {
  if (got === undefined || want === undefined || Number.isNaN(got) || Number.isNaN(want)) return false;
  if (bound === Infinity) return true;
  const infinite = [got, want].some((value) => value === Infinity || value === -Infinity);
  return infinite ? got === want : distance(got, want).lte(exact(bound));
}
