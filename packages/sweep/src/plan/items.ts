import { escapeControls, isMdpError, MdpError, quote, type Source } from "@mdpkit/core";
import { type StreamedRow, streamTable } from "@mdpkit/formats";
import type { RowLabels, SweepValues } from "../types.js";
import { valueOfCell } from "./cells.js";
import { assignColumns, type Column, type Vocabulary } from "./columns.js";
import { type Field, keyOf, listFields, takesNumber } from "./fields.js";

/** A row of the table, before any grid is laid over it. */
export interface Item extends RowLabels {
  /** Where it stands, for messages. */
  readonly place?: string;
  /** Its filled cells. It throws where one cannot be read. */
  values(): [Field, unknown][];
}

/** From the first, each time it is called. */
export type Items = () => AsyncIterable<Item> | Iterable<Item>;

export interface ReadOptions {
  readonly signal?: AbortSignal;
  readonly warn?: (warning: string) => void;
}

export async function itemsOfFile(source: Source, vocabulary: Vocabulary, options: ReadOptions): Promise<Items> {
  const { fields, keep } = vocabulary;
  const table = await streamTable(source, {
    ...options,
    wanted: `The header should name some of id, ${listFields(fields)}.`,
    recognise: (heading) => {
      const field = fields.get(keyOf(heading));
      if (field) return takesNumber(field) ? "numbers" : "text";
      return heading !== "" && ["id", ...keep].map(keyOf).includes(keyOf(heading)) ? "text" : undefined;
    },
  });
  const columns = locating(source.name, table.headerLine, () => {
    if (table.rowCount === 0) throw new MdpError("invalid-file", "The table has no rows below its header.");
    return assignColumns(table.columns, vocabulary);
  });
  // Without its folder, so that results do not depend on where the sweep was run from.
  const name = escapeControls(source.name.replace(/^.*[\\/]/, ""));

  const hasRowLabels = table.columns[0] === "";
  let isWarned = false;

  function valuesOf({ cells, fault }: StreamedRow): [Field, unknown][] {
    if (fault) throw new MdpError("invalid-file", fault);
    return columns.flatMap(({ heading, field }, i): [Field, unknown][] => {
      if (cells[i].text === "") return [];
      if (heading !== "") return field ? [[field, valueOfCell(cells[i], heading, field, table.hasDecimalCommas)]] : [];
      if (i === 0) return [];
      throw new MdpError("invalid-file", `${quote(cells[i].text)} stands in column ${i + 1}, which has no heading.`);
    });
  }

  return async function* (): AsyncGenerator<Item> {
    for await (const row of table.rows()) {
      // Where pandas and R put the numbers of the rows.
      if (hasRowLabels && !isWarned && row.cells[0].text !== "") {
        options.warn?.(`${name}: The first column has no heading, and was left out. Head it id to keep it.`);
        isWarned = true;
      }
      const shown = row.cells.map(({ text, number }, i) => {
        const { field } = columns[i];
        return field && takesNumber(field) ? (number ?? text) : text;
      });
      yield { ...labelsOf(columns, shown), place: `${name}, line ${row.line}`, values: () => valuesOf(row) };
    }
  };
}

export function itemsOfList(list: readonly SweepValues[], vocabulary: Vocabulary): Items {
  const headings = new Set<string>();
  for (const record of list) for (const heading of Object.keys(record)) headings.add(heading);
  const columns = assignColumns([...headings], vocabulary);
  return function* (): Generator<Item> {
    for (const [position, record] of list.entries()) {
      const cells = columns.map(({ heading }) => record[heading] ?? "");
      const values = (): [Field, unknown][] =>
        columns.flatMap(({ field }, i): [Field, unknown][] => (field && cells[i] !== "" ? [[field, cells[i]]] : []));
      yield { ...labelsOf(columns, cells), place: `Row ${position + 1}`, values };
    }
  };
}

/** A sweep with no table has one item, which sets nothing. */
export const loneItem: Items = () => [{ inputs: {}, values: () => [] }];

function labelsOf(columns: readonly Column[], cells: readonly unknown[]): RowLabels {
  const id = columns.findIndex(({ isId }) => isId);
  const shown = (cell: unknown): unknown =>
    cell === "" ? null : typeof cell === "object" ? JSON.stringify(cell) : cell;
  const inputs = columns.flatMap(({ label }, i) => (label ? [[label, shown(cells[i])]] : []));
  return { ...(id >= 0 && { id: String(cells[id]) }), inputs: Object.fromEntries(inputs) };
}

function locating<T>(file: string, line: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!isMdpError(error)) throw error;
    throw new MdpError(error.code, `${escapeControls(file)}, line ${line}: ${error.message}`, { file, line });
  }
}
