import { type Numeric, toNumber } from "@mdpkit/core";

/** A decimal of up to this many characters is the shortest one for its double. */
const SAFE_LENGTH = 15;

/** A decimal or fraction, kept as text only where a double would lose what was written. Undefined for other text. */
export function numeric(text: string): Numeric | undefined {
  const value = toNumber(text);
  if (Number.isNaN(value)) return undefined;
  return text.length <= SAFE_LENGTH && !text.includes("/") ? value : text;
}
