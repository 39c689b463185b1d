/** An amount for a sentence: two decimals, or three figures where that is finer. */
export function formatAmount(value: number): string {
  if (Math.abs(value) >= 1) return value.toFixed(2);
  return Math.abs(value) < 5e-10 ? "0" : String(Number(value.toPrecision(3)));
}
