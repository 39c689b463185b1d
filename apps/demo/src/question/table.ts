import type { Rows } from "./types.js";

/** The name under which the edited table is read, and so by which messages know it. */
export const TABLE_NAME = "The table";

export const EXAMPLE_TABLE: Rows = [
  ["state", "action", "next", "probability", "reward", "downtime"],
  ["good", "run", "good", "0.8", "100", "0"],
  ["good", "run", "worn", "0.2", "100", "0"],
  ["worn", "run", "worn", "0.6", "70", "0"],
  ["worn", "run", "broken", "0.4", "70", "0"],
  ["worn", "service", "good", "1", "-20", "1"],
  ["broken", "repair", "good", "1", "-250", "1"],
];

/** A line for each row, with its cells as they were typed. */
export function tableText(rows: Rows): string {
  const quoted = (cell: string): string => (/[",;|\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => `${cells.map(quoted).join(",")}\n`).join("");
}

/** Undefined unless the text is JSON for rows of equal length. */
export function parseRows(json: string): Rows | undefined {
  try {
    const rows: unknown[][] = JSON.parse(json);
    const fits = (row: unknown[]): boolean =>
      row.length === rows[0].length && row.every((cell) => typeof cell === "string");
    return rows[0].length > 0 && rows.every(fits) ? (rows as string[][]) : undefined;
  } catch {
    return undefined;
  }
}
