/** An amount for a sentence: two decimals, or three figures where that is finer. */
export function formatAmount(value: number): string {
  if (Math.abs(value) >= 1) return value.toFixed(2);
  return Math.abs(value) < 5e-10 ? "0" : String(Number(value.toPrecision(3)));
}

/** Any other figure for a sentence: so many significant digits, or all those before the point. */
export function formatFigure(value: number, digits = 6): string {
  const rounded = Math.abs(value) < 10 ** digits ? Number(value.toPrecision(digits)) : Math.round(value);
  if (Math.abs(rounded) < 1000 || !Number.isFinite(rounded)) return String(rounded);
  return rounded.toLocaleString("en-US", { maximumFractionDigits: 20 });
}

/** A share for a sentence: four figures, or as many as show that it is not all. */
export function formatPercent(share: number): string {
  if (Math.abs(share) < 5e-10) return "0%";
  const rest = 1 - share;
  return `${formatFigure(100 * share, rest > 5e-10 ? Math.max(4, Math.ceil(-Math.log10(rest))) : 4)}%`;
}
