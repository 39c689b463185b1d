import type { Source } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { type Block, countBreaks, linesOf, type TextOptions, textBlocks } from "../input/text.js";
import type { Row } from "./rows.js";
import { SEPARATOR_HINT } from "./separator.js";

/** A quotation mark that is still open after this many characters was never meant as one. */
const LONGEST_QUOTE = 1_000_000;
const UNCLOSED = 'A quotation mark opens a cell that never closes. Close it, or write a mark within a cell as "".';

/** The rows of delimited text, a block at a time. */
export async function* delimitedRows(source: Source, separator: string, options: TextOptions): AsyncGenerator<Row[]> {
  const edges = `${separator}\r\n`;
  const needlessQuotes = new RegExp(`(?<![^${edges}])"([^"${edges}]*)"(?![^${edges}])`, "g");
  let open: Block | undefined;
  for await (const next of textBlocks(source, options)) {
    let block = open ? { text: open.text + next.text, line: open.line } : next;
    if (block.line === 1)
      block = { text: block.text.replace(SEPARATOR_HINT, (hint) => hint.replace(/.*/, "")), line: 1 };
    // Where no quotation mark protects anything there is nothing to parse, and splitting is several times as fast.
    const text = block.text.includes('"') ? block.text.replace(needlessQuotes, " $1") : block.text;
    if (!text.includes('"')) {
      open = undefined;
      yield splitRows({ text, line: block.line }, separator);
      continue;
    }
    const parsed = await parseRows(source.name, block, separator);
    open = parsed.open;
    yield parsed.rows;
    if (open && open.text.length > LONGEST_QUOTE) break;
  }
  if (open) throw fileError(source.name, open.line, UNCLOSED);
}

function addRow(rows: Row[], line: number, cells: string[]): void {
  let isEmpty = true;
  for (let i = 0; i < cells.length; i++) {
    cells[i] = cells[i].trim();
    isEmpty &&= cells[i] === "";
  }
  if (!isEmpty) rows.push({ line, cells });
}

function splitRows(block: Block, separator: string): Row[] {
  const rows: Row[] = [];
  let line = block.line;
  for (const text of linesOf(block)) addRow(rows, line++, text.split(separator));
  return rows;
}

/** `open` is the end of the block, where that stops in the middle of a quoted cell. */
async function parseRows(file: string, block: Block, delimiter: string): Promise<{ rows: Row[]; open?: Block }> {
  const { parse } = await (typeof Buffer === "function"
    ? import("csv-parse/sync")
    : import("csv-parse/browser/esm/sync"));
  const settings = {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
  };
  let records: string[][];
  let failure: { code?: string; records?: number } | undefined;
  try {
    records = parse(block.text, settings);
  } catch (error) {
    failure = error as typeof failure;
    records = failure?.records ? parse(block.text, { ...settings, to: failure.records }) : [];
  }
  const rows: Row[] = [];
  const hasBreaksInCells = records.length !== countBreaks(block.text);
  let line = block.line;
  for (const cells of records) {
    const height = hasBreaksInCells ? 1 + countBreaks(cells.join()) : 1;
    addRow(rows, line, cells);
    line += height;
  }
  if (!failure) return { rows };
  if (failure.code !== "CSV_QUOTE_NOT_CLOSED") {
    throw fileError(
      file,
      line,
      'Text follows the quotation mark that closes a cell. Write a mark within a cell as "".',
    );
  }
  const text = block.text
    .split(/(?<=\n|\r(?!\n))/)
    .slice(line - block.line)
    .join("");
  return { rows, open: { text, line } };
}
