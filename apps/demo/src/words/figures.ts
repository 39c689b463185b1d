const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** A figure for the eye, to so many significant digits. */
export function figureText(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "∞").replace("-", "−");
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return scientific(value, Math.min(digits, 3));
  const precision = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value + 0).toLocaleString("en-US", precision).replace("-", "−");
}

/** A bound to two digits. It is rounded up, so that what is shown is still true. */
export function boundText(bound: number): string {
  if (bound === Infinity) return "none";
  const [digits, power] = bound.toExponential(1).split("e").map(Number);
  const rounded = Number(`${digits}e${power}`);
  return figureText(rounded >= bound ? rounded : Number(`${digits + 0.1}e${power}`), 2);
}

export function powerOfTen(power: number): string {
  return `10${power < 0 ? "⁻" : ""}${String(Math.abs(power)).replace(/\d/g, (digit) => RAISED[Number(digit)])}`;
}

/** "1 state", "1,089 states". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

function scientific(value: number, digits: number): string {
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  return `${mantissa.replace("-", "−")} × ${powerOfTen(Number(power))}`;
}
