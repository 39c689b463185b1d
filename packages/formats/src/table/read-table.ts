import type { Source, Table } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import type { TextOptions } from "../input/text.js";
import { fileLimits } from "../limits.js";
import { CellNumbers } from "./cell-numbers.js";
import { nameInCell } from "./cell-text.js";
import { extent, filled, HEADER_DEPTH, isAside, openRows, type Row, requireFit, UNIT } from "./rows.js";
import { Survey } from "./survey.js";

const DATE = /^\d{1,4}[-./]\d{1,2}[-./]\d{1,4}\b/;
const MISSING = /^(n\/?a|nan|null|none|-?inf(inity)?|#\S*|[^\p{L}\d]+)$/iu;

/** Reads a table as people save them, such as a sales history. Titles, empty rows and empty columns are left out. */
export async function readTable(source: Source, options: TextOptions = {}): Promise<Table> {
  const { separator, batches } = await openRows(source, options);
  const all: Row[] = [];
  for await (const batch of batches()) {
    for (const row of batch) all.push(row);
    if (all.length > fileLimits.tableRows) {
      throw fileError(source.name, undefined, `The table has over ${fileLimits.tableRows} rows.`, "too-large");
    }
  }
  if (all.length === 0) throw fileError(source.name, 1, "The file is empty.");
  const start = firstRowOfTable(all.slice(0, HEADER_DEPTH));
  const header = isHeader(all[start], all[start + 1]) ? all[start] : undefined;
  const rows = all.slice(header ? start + 1 : start).filter((row) => !header || !isAside(row, header));
  const survey = new Survey(separator);
  for (const row of rows) survey.add(row);
  if (survey.total) rows.pop();
  for (const row of header ? rows : []) requireFit(source.name, row, header as Row);

  const used = new Set<number>();
  for (const { cells } of header ? [header, ...rows] : rows) {
    for (const [column, cell] of cells.entries()) if (cell !== "") used.add(column);
  }
  const columns = [...used].sort((a, b) => a - b);
  const readers = columns.map((column) => survey.reader(column));
  return {
    source: source.name,
    columns: columns.map((column) => nameInCell(header?.cells[column] ?? "")),
    rows: rows.map((row) => ({ line: row.line, cells: readers.map((read) => read(row)) })),
  };
}

function isFigure(cell = ""): boolean {
  return DATE.test(cell) || new CellNumbers().read(cell) !== undefined;
}

/** Passes over titles, which are mostly narrower than the table. */
function firstRowOfTable(top: readonly Row[]): number {
  const extents = top.map(extent);
  const frequency = (width: number): number => extents.filter((other) => other === width).length;
  const usual = extents.reduce((best, width) =>
    (frequency(width) - frequency(best) || width - best) > 0 ? width : best,
  );
  let start = top.findIndex((row, i) => extents[i] >= usual || row.cells.every((cell) => !cell || isFigure(cell)));
  while (isTitle(top.slice(start))) start++;
  return start;
}

/** Whether the first row stands above a better header. */
function isTitle([row, below, ...rest]: readonly Row[]): boolean {
  if (!rest.some(({ cells }) => cells.some(isFigure)) || filled(row).every(isFigure)) return false;
  if (filled(below).some((cell) => isFigure(cell) || MISSING.test(cell) || UNIT.test(cell))) return false;
  if (below.line > row.line + 1 && filled(below).length === 1) return true;
  if (filled(row).length < filled(below).length) return true;
  if (filled(below).some((cell) => /\d/.test(cell))) return false;
  if (filled(below).length === 1) return filled(row)[0].includes(" ");
  const standsOverFigures = (cell: string, column: number): boolean =>
    cell === "" || rest.every(({ cells }) => isFigure(cells[column]));
  return below.line > row.line + 1
    ? below.cells.some((cell, column) => cell && standsOverFigures(cell, column))
    : below.cells.every(standsOverFigures);
}

function isHeader({ cells }: Row, below: Row | undefined): boolean {
  const standsOverFigure = (cell: string, column: number): boolean =>
    cell !== "" && !isFigure(cell) && !MISSING.test(cell) && isFigure(below?.cells[column]);
  return !cells.some(isFigure) || cells.some(standsOverFigure);
}
