import { type Output, wrap } from "../terminal.js";

/** Terms, each with a description that wraps beside it on a terminal. */
export function definitions(entries: readonly (readonly [string, string])[], { isTTY, columns }: Output): string[] {
  const indent = Math.max(...entries.map(([term]) => term.length)) + 4;
  const width = isTTY && columns ? Math.max(30, columns - indent) : Infinity;
  return entries.flatMap(([term, description]) =>
    wrap(description, width).map((line, i) => (i === 0 ? `  ${term}` : "").padEnd(indent) + line),
  );
}
