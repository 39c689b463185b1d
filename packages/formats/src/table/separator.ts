import { LINE_BREAK } from "../input/text.js";

/** Of equals the first wins, since commas also stand in numbers and titles. */
const SEPARATORS = ["\t", ";", "|", ","];
/** Stands for the separator of a table with one column. */
export const NO_SEPARATOR = "\x1f";
/** Excel's way to name the separator, in a line of its own. */
export const SEPARATOR_HINT = /^"?sep=(.)"?(?:\r|\n|$)/i;

/** The separator of a table, from its first lines. */
export function findSeparator(start: string, isHeader?: (cells: readonly string[]) => boolean): string {
  const hint = SEPARATOR_HINT.exec(start)?.[1];
  if (hint && SEPARATORS.includes(hint)) return hint;
  for (const line of isHeader ? start.split(LINE_BREAK, 100) : []) {
    const found = SEPARATORS.find((separator) => isHeader?.(line.replaceAll('"', "").split(separator)));
    if (found) return found;
  }
  const lines = start
    .replace(/"[^"]*"/g, "text")
    .split(LINE_BREAK, 200)
    .filter((line) => line.trim() !== "" && !line.startsWith("#"));
  const scores = SEPARATORS.map((separator) => lines.filter((line) => line.includes(separator)).length);
  const best = Math.max(...scores);
  // A title or two with a comma must not outvote the separator that all other lines have.
  const chosen = SEPARATORS.findIndex(
    (separator, i) => scores[i] === best || (scores[i] > 1 && isSteady(lines, separator)),
  );
  const separator = SEPARATORS[chosen];
  if (scores[chosen] < 2 && lines.length > 2) return NO_SEPARATOR;
  return separator === "," && isOneColumn(lines) ? NO_SEPARATOR : separator;
}

/** Whether the separator first stands in a line with no digits, as a header is, and as often in each line below. */
function isSteady(lines: readonly string[], separator: string): boolean {
  const table = lines.slice(
    lines.findIndex((line) => line.includes(separator)),
    -1,
  );
  const widths = new Set(table.map((line) => line.split(separator).length));
  return widths.size === 1 && !/\d/.test(table[0]);
}

/** Whether the commas all stand within numbers, as in a lone column with decimal commas. */
function isOneColumn(lines: readonly string[]): boolean {
  const isNumber = (line: string): boolean => /^[\p{Sc}\s-]*\d[\d.]*(,\d{3})*(,\d+)?[\p{Sc}\s%]*$/u.test(line);
  const first = lines.findIndex((line) => line.length < 40 && isNumber(line));
  if (first < 0) return false;
  const table = lines.slice(Math.max(0, first - 1));
  const split = table.filter((line) => line.includes(","));
  return split.length < table.length && split.every((line) => line.length < 40 && isNumber(line));
}
