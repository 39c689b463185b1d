import type { Cell, Source } from "@mdpkit/core";
import { place } from "../input/errors.js";
import type { TextOptions } from "../input/text.js";
import { nameInCell } from "./cell-text.js";
import { findHeader, isAside, misfit, openRows, type Row } from "./rows.js";
import { Survey } from "./survey.js";

export interface StreamTableOptions extends TextOptions {
  /** What a heading stands over, if it is one that the caller knows. The header is the first row with such a one. */
  readonly recognise: (heading: string) => "numbers" | "text" | undefined;
  /** A sentence on what the header should hold, for when none is found. */
  readonly wanted: string;
}

export interface StreamedRow {
  readonly line: number;
  /** One for each column. */
  readonly cells: readonly Cell[];
  /** Why the cells cannot be trusted to stand in their columns. */
  readonly fault?: string;
}

export interface StreamedTable {
  readonly headerLine: number;
  readonly rowCount: number;
  /** Empty strings where a column has no heading. */
  readonly columns: readonly string[];
  /** Whether a comma between digits may start decimals, going by the table's figures and separator. */
  readonly hasDecimalCommas: boolean;
  /** From the first, each time it is called. */
  rows(): AsyncIterable<StreamedRow>;
}

/** Reads a table with known headings as `readTable` would, a row at a time. A misshapen row spoils only itself. */
export async function streamTable(source: Source, options: StreamTableOptions): Promise<StreamedTable> {
  const { recognise, wanted, signal } = options;
  const warnings = new Set<string>();
  const isHeader = (cells: readonly string[]): boolean => cells.some((cell) => recognise(cell) !== undefined);
  const all = await openRows(source, { signal, warn: (warning) => warnings.add(warning) }, isHeader);
  const header = await findHeader(source.name, all, isHeader, wanted);
  async function* body(): AsyncGenerator<Row> {
    for await (const batch of all.batches()) {
      yield* batch.filter((row) => row.line > header.line && !isAside(row, header));
    }
  }

  const kinds = header.cells.map(recognise);
  const survey = new Survey(all.separator, (column) => kinds[column] === "numbers");
  let rowCount = 0;
  for await (const row of body()) {
    rowCount++;
    if (!misfit(row, header)) survey.add(row);
  }
  const { total, marks } = survey;
  if (total) warnings.add(`${place(source.name, total.line)}: This row adds up the others, and was left out.`);
  for (const warning of warnings) options.warn?.(warning);

  const readers = header.cells.map((_, column) => survey.reader(column));
  return {
    headerLine: header.line,
    rowCount: total ? rowCount - 1 : rowCount,
    columns: header.cells.map(nameInCell),
    hasDecimalCommas: marks.includes(",") || (marks.length === 0 && all.separator === ";"),
    async *rows() {
      for await (const row of body()) {
        if (row.line === total?.line) continue;
        yield { line: row.line, cells: readers.map((read) => read(row)), fault: misfit(row, header) };
      }
    },
  };
}
