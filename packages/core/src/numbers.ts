/** A number, or one written as a decimal or a fraction: `"0.1"`, `"1/3"`. */
export type Numeric = number | string;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The value of a `Numeric`; NaN for anything else, where `Number` would make 0 of `""` or `null`. */
export function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  if (typeof value !== "string") return Number.NaN;
  const slash = value.indexOf("/");
  return slash < 0 ? decimal(value) : decimal(value.slice(0, slash)) / decimal(value.slice(slash + 1));
}

function decimal(text: string): number {
  const trimmed = text.trim();
  return DECIMAL.test(trimmed) ? Number(trimmed) : Number.NaN;
}

/** Changes the sign of a number as it is written. Zero stays plain zero. */
export function negate<T extends Numeric>(value: T): T {
  if (typeof value === "number") return (0 - value) as T;
  const text = value.trim().replace(/^\+/, "");
  if (text.startsWith("-")) return text.slice(1) as T;
  return (text === "0" ? text : `-${text}`) as T;
}

export function negateAll(values: Float64Array): Float64Array {
  const negated = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) negated[i] = 0 - values[i];
  return negated;
}
