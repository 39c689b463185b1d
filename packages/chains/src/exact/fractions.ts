// Between doubles, text and fractions, with no rounding but the one asked for.
import { type Numeric, requireAtMost } from "@mdpkit/core";
import Fraction from "fraction.js";

/** A double means its shortest decimal `as-written`, so that 0.1 is a tenth, and its own binary value `as-stored`. */
export type Reading = "as-written" | "as-stored";

const MOST_DIGITS = 2000;

export function fractionOf(figure: Numeric, reading: Reading): Fraction {
  if (typeof figure === "number" && (reading === "as-stored" || Number.isSafeInteger(figure))) return binary(figure);
  const [above, below] = String(figure).split("/").map(decimal);
  return below ? above.div(below) : above;
}

/** Given a double, fraction.js would look for a simple fraction near it. */
function binary(figure: number): Fraction {
  let [whole, shift] = [figure, 0];
  for (; !Number.isInteger(whole); shift++) whole *= 2;
  return new Fraction(BigInt(whole), 1n << BigInt(shift));
}

function decimal(text: string): Fraction {
  const [digits, exponent = 0] = text.trim().split(/e/i);
  const [whole, places = ""] = digits.split(".");
  const power = Number(exponent) - places.length;
  requireAtMost(digits.length + Math.abs(power), MOST_DIGITS, "digits in one number", "Round it.");
  const [mantissa, scale] = [BigInt(whole + places), 10n ** BigInt(Math.abs(power))];
  return power < 0 ? new Fraction(mantissa, scale) : new Fraction(mantissa * scale, 1n);
}

export function abs(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** The length of an integer in bits, rounded up to a multiple of 4. */
export function bitsOf(integer: bigint): number {
  return 4 * abs(integer).toString(16).length;
}

/** The double nearest to a ratio whose two parts may each be too long for one. The denominator is positive. */
export function nearestDouble(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  const shift = 72 + bitsOf(denominator) - bitsOf(numerator);
  const above = abs(numerator) << BigInt(Math.max(shift, 0));
  const below = denominator << BigInt(Math.max(-shift, 0));
  // The last bit records a remainder, so that a near tie is not rounded as a tie.
  const quotient = Number((above / below) | (above % below === 0n ? 0n : 1n));
  const half = Math.trunc(shift / 2);
  return (numerator < 0n ? -quotient : quotient) * 2 ** -half * 2 ** (half - shift);
}

/** A double of the ratio's sign, and no smaller in size. It is 0 only if the ratio is. */
export function outwardDouble(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  const size = nearestDouble(abs(numerator), denominator) * (1 + 2 * Number.EPSILON) + Number.MIN_VALUE;
  return numerator < 0n ? -size : size;
}
