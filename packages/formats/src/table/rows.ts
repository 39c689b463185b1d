import { quoteList, type Source } from "@mdpkit/core";
import { isZip } from "../input/encoding.js";
import { fileError } from "../input/errors.js";
import { previewOf, type TextOptions } from "../input/text.js";
import { delimitedRows } from "./delimited.js";
import { findSeparator } from "./separator.js";

/** A row that is not empty. Its cells are trimmed. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  /** The cells that a workbook holds as numbers, which need no reading. */
  readonly numbers?: readonly (number | undefined)[];
}

export interface Rows {
  /** Empty for a workbook. */
  readonly separator: string;
  /** From the start of the file, each time it is called. */
  batches(): AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
}

export type HeaderTest = (cells: readonly string[]) => boolean;

export const UNIT = /^(\(\D*\)|\[\D*\]|:?-+:?|[%\p{Sc}])$/u;
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?]|#+)$/;
const TOTAL = /^(.{1,80} |sub-?)?(total[es]?|totaal|sum|summe|somme|gesamt):?$/i;

/** Whether the row's first word says that it adds up those above. */
export function isTotal(row: Row): boolean {
  return TOTAL.test(row.cells.find((cell) => cell !== "") ?? "");
}

/** How far down a header may stand. */
export const HEADER_DEPTH = 100;

/** The one way into a table, be it delimited text or a workbook. `isHeader` helps to pick the separator or sheet. */
export async function openRows(source: Source, options: TextOptions, isHeader?: HeaderTest): Promise<Rows> {
  const { bytes, text } = await previewOf(source);
  if (isZip(bytes)) {
    const rows = await (await import("./workbook.js")).workbookRows(source, options, isHeader);
    return { separator: "", batches: () => [rows] };
  }
  const separator = findSeparator(text, isHeader);
  return { separator, batches: () => delimitedRows(source, separator, options) };
}

/** The first row that passes for the header, below any title. `wanted` says what it should hold. */
export async function findHeader(file: string, rows: Rows, isHeader: HeaderTest, wanted: string): Promise<Row> {
  const top: Row[] = [];
  for await (const batch of rows.batches()) {
    top.push(...batch.slice(0, HEADER_DEPTH));
    const header = top.find((row) => isHeader(row.cells));
    if (header) return header;
    if (top.length >= HEADER_DEPTH) break;
  }
  if (top.length === 0) throw fileError(file, 1, `The file is empty. ${wanted}`);
  const widest = top.reduce((best, row) => (filled(row).length > filled(best).length ? row : best));
  throw fileError(file, widest.line, `${wanted} This row has ${quoteList(filled(widest))}.`);
}

export function filled(row: Row): string[] {
  return row.cells.filter((cell) => cell !== "");
}

/** How many cells a row has, up to its last filled one. */
export function extent({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** A row with more cells than the header has had a number or a name cut in two. */
export function misfit(row: Row, header: Row): string | undefined {
  if (row.cells.length <= header.cells.length || extent(row) <= header.cells.length) return undefined;
  const fault = `This row has ${extent(row)} cells, and the header ${header.cells.length}.`;
  return `${fault} Put a number or name that holds the separator in quotation marks.`;
}

export function requireFit(file: string, row: Row, header: Row): void {
  const fault = misfit(row, header);
  if (fault) throw fileError(file, row.line, fault);
}

/** Whether a row below the header holds no data: a comment, units, a Markdown fence or rule, or the header again. */
export function isAside(row: Row, header: Row): boolean {
  const { cells } = row;
  if (cells[0][0] === "#" && filled(row).length === 1 && !SPREADSHEET_ERROR.test(cells[0])) return true;
  if (cells.length === 1 && cells[0] === "```") return true;
  if (row.line === header.line + 1 && cells.length > 1 && filled(row).every((cell) => UNIT.test(cell))) return true;
  return cells[0] === header.cells[0] && header.cells.every((cell, column) => cell === (cells[column] ?? ""));
}
