import { quote } from "@mdpkit/core";
import { fileError, place } from "../input/errors.js";
import { isAside, isTotal, type Row, requireFit } from "../table/rows.js";
import type { Layout } from "./layout.js";

/** Tells a table's transitions from its totals and footnotes, and watches for rows whose cells have slipped. */
export class Body {
  /** The columns in which the second half of a number, cut at its comma, would pass unnoticed. */
  private readonly spillColumns: number[];
  private readonly rewardColumn: number;
  private lastLine: number;
  private footer?: Row;
  private spill?: { line: number; figure: string };
  private hasRowThatFits = false;
  private firstShort?: Row;

  constructor(
    private readonly file: string,
    private readonly header: Row,
    private readonly layout: Layout,
    separator: string,
  ) {
    const own = layout.measures.filter(({ name }) => name === undefined).map(({ column }) => column);
    const figures = separator === "," ? [layout.weight, ...own].filter((column) => column >= 0) : [];
    const read = [layout.state, layout.action, layout.next, ...figures];
    this.spillColumns = figures
      .map((column) => column + 1)
      .filter((column) => column < header.cells.length && !read.includes(column));
    this.rewardColumn = own[0] ?? -1;
    this.lastLine = header.line;
  }

  holdsTransition(row: Row): boolean {
    const { header, layout } = this;
    if (row.line <= header.line || isAside(row, header)) return false;
    if (!row.cells[layout.next] && (isTotal(row) || this.isFooter(row))) return false;
    if (this.footer) {
      const fault = "This row has no action and no next state. Fill them in, or remove the row.";
      throw fileError(this.file, this.footer.line, fault);
    }
    requireFit(this.file, row, header);
    this.checkWidth(row);
    this.lastLine = row.line;
    return true;
  }

  *warnings(): Generator<string> {
    if (this.footer)
      yield `${place(this.file, this.footer.line)}: The rows from here on hold no transition, and were left out.`;
    if (this.firstShort) {
      const title = quote(this.header.cells[this.rewardColumn]);
      yield `${place(this.file, this.firstShort.line)}: This row ends before the column ${title}, which counts as 0.`;
    }
  }

  /** A row of sums, or a note that stands apart from the table. */
  private isFooter(row: Row): boolean {
    const { state, action } = this.layout;
    if (row.cells[action] || (row.cells[state] && !this.footer && row.line === this.lastLine + 1)) return false;
    this.footer ??= row;
    return true;
  }

  /** Some programs end every row with a comma. A row that alone is too wide has had a number cut in two. */
  private checkWidth(row: Row): void {
    const { cells, line } = row;
    if (cells.length <= this.rewardColumn) this.firstShort ??= row;
    if (cells.length <= this.header.cells.length) this.hasRowThatFits = true;
    else if (!this.spill) {
      const column = this.spillColumns.find((at) => /\d$/.test(cells[at - 1]) && /^\d/.test(cells[at]));
      if (column !== undefined) this.spill = { line, figure: `${cells[column - 1]},${cells[column]}` };
    }
    if (!this.spill || !this.hasRowThatFits) return;
    const fault = `This row has more cells than the others. If ${this.spill.figure} is one number, put it in quotation marks; if not, remove the last comma.`;
    throw fileError(this.file, this.spill.line, fault);
  }
}
