import { quote, quoteList } from "@mdpkit/core";

/** A table with more names than this was not typed by hand. */
const MOST_TYPED = 20_000;

/** A warning for the first two names that differ only in case, spacing or marks that cannot be seen. */
export function lookalikes(kind: string, names: readonly string[]): string[] {
  const seen = new Map<string, string>();
  for (const name of names.length <= MOST_TYPED ? names : []) {
    const tidy = name
      .normalize("NFKC")
      .replace(/\p{Cf}/gu, "")
      .replace(/\s+/g, " ");
    const key = tidy.length > 2 ? tidy.toLowerCase() : tidy;
    const twin = seen.get(key);
    if (twin !== undefined) {
      return [
        `The ${kind} ${quote(twin)} and ${quote(name)} differ only in case, spaces or hidden marks, and count as two.`,
      ];
    }
    seen.set(key, name);
  }
  return [];
}

export function terminalWarning(names: readonly string[]): string {
  const subject =
    names.length === 1 ? `The state ${quoteList(names)} appears` : `The states ${quoteList(names)} appear`;
  return `${subject} only as a next state, and so ${names.length === 1 ? "is" : "are"} terminal. Check the spelling.`;
}
