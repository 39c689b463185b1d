/** The largest relative error of one operation on doubles. */
export const UNIT_ROUNDOFF = 2 ** -53;

/** What rounding took from `sum`, the double nearest to a + b (Knuth). */
export function sumError(a: number, b: number, sum = a + b): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** Splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, the double nearest to a × b (Dekker). */
export function productError(a: number, b: number, product = a * b): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
