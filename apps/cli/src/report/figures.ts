const SIGNIFICANT_DIGITS = 7;
const LONGEST_FRACTION = 60;

export function countText(count: number, noun?: string, plural = `${noun}s`): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return noun === undefined ? digits : `${digits} ${count === 1 ? noun : plural}`;
}

export function figureText(value: number, digits = SIGNIFICANT_DIGITS + 1): string {
  const isLong = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15;
  return String(isLong ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function fractionText(fraction: string): string {
  return fraction.length <= LONGEST_FRACTION ? fraction : "a long fraction, in --json";
}

/** A figure, and its fraction where there is one. */
export function exactText(value: number, fraction: string | undefined): string {
  return fraction ? `${figureText(value)} (exactly ${fractionText(fraction)})` : figureText(value);
}

/** Two digits, rounded up so that it is still a bound. */
export function boundText(bound: number): string {
  if (bound === 0 || !Number.isFinite(bound)) return String(bound);
  const nearest = Number(bound.toExponential(1));
  const step = 10 ** (Number(bound.toExponential().split("e")[1]) - 1);
  const rounded = Number((nearest >= bound ? nearest : nearest + step).toExponential(1));
  return rounded < 0.001 ? rounded.toExponential() : String(rounded);
}

/** A column's figures, with their points in line. */
export function columnTexts(values: readonly number[]): string[] {
  const finite = values.filter(Number.isFinite);
  const largest = Math.max(0, ...finite.map(Math.abs));
  if (largest >= 1e15 || largest < 1e-4) return values.map((value) => figureText(value, SIGNIFICANT_DIGITS));
  let decimals = Math.max(2, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(largest)));
  while (decimals > 0 && finite.every((value) => value.toFixed(decimals).endsWith("0"))) decimals--;
  return values.map((value) => value.toFixed(decimals).replace(/^-(?=[0.]+$)/, ""));
}
