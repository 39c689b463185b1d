import { type Cell, toNumber } from "@mdpkit/core";
import { ambiguity, CellNumbers, type DecimalMark, settleMark } from "./cell-numbers.js";
import { nameInCell } from "./cell-text.js";
import { isTotal, type Row } from "./rows.js";

const MARKS = [".", ","] as const;

/** What a first pass over a table's rows shows, and the reading of cells that follows from it. It keeps no rows. */
export class Survey {
  private readonly columns: { readers: CellNumbers[]; sums: number[] }[] = [];
  private rowCount = 0;
  private previous?: Row;
  /** The last row, if it looks like a total and is one. It would pass for a huge observation. */
  total?: Row;

  constructor(
    private readonly separator: string,
    private readonly holdsNumbers: (column: number) => boolean = () => true,
  ) {}

  add(row: Row): void {
    this.total = this.sumsTheRest(row) ? row : undefined;
    this.previous = row;
    this.rowCount++;
    for (const [column, cell] of row.cells.entries()) {
      this.columns[column] ??= { readers: MARKS.map((mark) => new CellNumbers(mark)), sums: [0, 0] };
      if (!this.holdsNumbers(column)) continue;
      const { readers, sums } = this.columns[column];
      for (const [i, reader] of readers.entries())
        sums[i] += row.numbers?.[column] ?? (toNumber(reader.read(cell)) || 0);
    }
  }

  /** The decimal marks that the whole table shows. */
  get marks(): DecimalMark[] {
    return MARKS.filter((mark) => this.columns.some(({ readers }) => readers[0].marks.includes(mark)));
  }

  /** A column's own figures settle its decimal mark or, failing that, the whole table's. */
  reader(column: number): (row: Row) => Cell {
    const own = this.columns[column]?.readers[0].marks ?? [];
    const marks = own.length > 0 ? own : this.marks;
    return (row) => {
      const text = nameInCell(row.cells[column] ?? "");
      const mark = settleMark(marks, text, this.separator);
      const numbers = new CellNumbers(mark);
      const number = row.numbers?.[column] ?? numbers.read(text);
      if (number === undefined) return { text };
      return numbers.guessed && !mark ? { text, fault: ambiguity(text) } : { text, number: toNumber(number) };
    };
  }

  /** Without a label it takes more to be sure: a gap where the rows above have their name, and no other figure. */
  private sumsTheRest(row: Row): boolean {
    if (!this.previous) return false;
    if (isTotal(row)) return row.cells.some((cell, column) => this.isSum(cell, column));
    if (this.rowCount < 3 || indent(row) <= indent(this.previous)) return false;
    return row.cells.every((cell, column) => cell === "" || (/[1-9]/.test(cell) && this.isSum(cell, column)));
  }

  private isSum(cell: string, column: number): boolean {
    return MARKS.some((mark, i) => {
      const total = toNumber(new CellNumbers(mark).read(cell));
      return Math.abs((this.columns[column]?.sums[i] ?? 0) - total) <= 1e-3 * Math.abs(total);
    });
  }
}

function indent({ cells }: Row): number {
  return cells.findIndex((cell) => cell !== "");
}
