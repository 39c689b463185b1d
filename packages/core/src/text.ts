const LONGEST_QUOTE = 80;
const MOST_LISTED = 8;

/** A user's value as it stands in a message: quoted, cut short, and with no character that a terminal obeys. */
export function quote(value: unknown): string {
  if (typeof value !== "string") return describe(value);
  const short = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
  return escapeControls(JSON.stringify(short));
}

/** Some names in quotes, for a message. */
export function quoteList(names: Iterable<string>): string {
  const all = [...names];
  const shown = all.slice(0, MOST_LISTED).map(quote).join(", ");
  return all.length > MOST_LISTED ? `${shown} and ${all.length - MOST_LISTED} more` : shown;
}

/** Writes control characters, and those that reorder text, as `\uXXXX`. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function describe(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}
