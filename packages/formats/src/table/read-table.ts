import { type Cell, type Source, type Table, toNumber } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { fileLimits } from "../limits.js";
import { ambiguity, CellNumbers, settleMark } from "./cell-numbers.js";
import { nameInCell } from "./cell-text.js";
import { filled, HEADER_DEPTH, isAside, isTotal, openRows, type Row, UNIT } from "./rows.js";

const DATE = /^\d{1,4}[-./]\d{1,2}[-./]\d{1,4}\b/;
const MISSING = /^(n\/?a|nan|null|none|-?inf(inity)?|#\S*|[^\p{L}\d]+)$/iu;

/** Reads a table as people save them, such as a sales history. Titles, empty rows and empty columns are left out. */
export async function readTable(source: Source, options: { readonly signal?: AbortSignal } = {}): Promise<Table> {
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
  if (endsInTotal(rows)) rows.pop();
  for (const row of header ? rows : []) requireFit(source.name, row, header as Row);

  const used = new Set<number>();
  for (const { cells } of header ? [header, ...rows] : rows) {
    for (const [column, cell] of cells.entries()) if (cell !== "") used.add(column);
  }
  const columns = [...used].sort((a, b) => a - b);
  const cells = readCells(rows, columns, separator);
  return {
    source: source.name,
    columns: columns.map((column) => nameInCell(header?.cells[column] ?? "")),
    rows: rows.map(({ line }, i) => ({ line, cells: cells.map((column) => column[i]) })),
  };
}

/** A row with more cells than the header has had a number or a name cut in two. */
export function requireFit(file: string, row: Row, header: Row): void {
  if (row.cells.length <= header.cells.length || extent(row) <= header.cells.length) return;
  const fault = `This row has ${extent(row)} cells, and the header ${header.cells.length}.`;
  throw fileError(file, row.line, `${fault} Put a number or name that holds the separator in quotation marks.`);
}

/** A last row that is labelled as a total, and is one, would pass for a huge observation. */
function endsInTotal(rows: readonly Row[]): boolean {
  const last = rows.at(-1);
  if (!last || rows.length < 2 || !isTotal(last)) return false;
  return last.cells.some((_, column) =>
    ([".", ","] as const).some((mark) => {
      const numbers = new CellNumbers(mark);
      const figures = rows.map(({ cells }) => toNumber(numbers.read(cells[column] ?? "")));
      const total = figures.pop() as number;
      return Math.abs(figures.reduce((sum, figure) => sum + (figure || 0), 0) - total) <= 1e-3 * Math.abs(total);
    }),
  );
}

function extent({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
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

/** Column by column. A column's own figures settle its decimal mark or, failing that, the whole table's. */
function readCells(rows: readonly Row[], columns: readonly number[], separator: string): Cell[][] {
  const marks = columns.map((column) => {
    const numbers = new CellNumbers();
    for (const row of rows) if (row.numbers?.[column] === undefined) numbers.read(row.cells[column] ?? "");
    return numbers.marks;
  });
  const tableMarks = [...new Set(marks.flat())];
  return columns.map((column, i) =>
    rows.map((row): Cell => {
      const text = nameInCell(row.cells[column] ?? "");
      const mark = settleMark(marks[i].length > 0 ? marks[i] : tableMarks, text, separator);
      const numbers = new CellNumbers(mark);
      const number = row.numbers?.[column] ?? numbers.read(text);
      if (number === undefined) return { text };
      return numbers.guessed && !mark ? { text, fault: ambiguity(text) } : { text, number: toNumber(number) };
    }),
  );
}
