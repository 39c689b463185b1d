import { isMdpError, quote, type Source } from "@mdpkit/core";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { fileError, place, requireBytes } from "../input/errors.js";
import { allBytes } from "../input/sources.js";
import type { TextOptions } from "../input/text.js";
import { fileLimits } from "../limits.js";
import { filled, HEADER_DEPTH, type HeaderTest, type Row } from "./rows.js";
import { fillDown, isHidden, mergesOf } from "./sheet-layout.js";

const UNCALCULATED = /<c\b(?![^<>]* t="[^n])([^<>]*)><f\b[^<>]*>(?:[^<]*<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** The rows of the first sheet that holds the table, hidden ones last. A formula counts as the value that was saved with it. */
export async function workbookRows(source: Source, options: TextOptions, isHeader?: HeaderTest): Promise<Row[]> {
  const sheets = await readSheets(source, isHeader !== undefined);
  const holdsTable = ({ rows }: Sheet): boolean =>
    isHeader
      ? rows.slice(0, HEADER_DEPTH).some((row) => isHeader(row.cells))
      : rows.filter((row) => filled(row).some((cell) => /^\W*\d[\d\W]*$/.test(cell))).length > 1;
  const [first, second] = sheets.filter(holdsTable);
  if (second)
    options.warn?.(`${place(source.name)}: The sheet ${quote(first.name)} was read, not ${quote(second.name)}.`);
  return (first ?? sheets.find(({ rows }) => rows.length > 0))?.rows ?? [];
}

interface Sheet {
  readonly name: string;
  readonly rows: Row[];
}

/** In a table with known columns a merged cell holds for each of its rows. In a history it would count twice. */
async function readSheets(source: Source, repeatsMerged: boolean): Promise<Sheet[]> {
  const bytes = await allBytes(source, fileLimits.wholeBytes);
  try {
    requireBytes(source.name, unpackedSize(bytes), fileLimits.wholeBytes);
    const parts = unzipSync(bytes);
    const sheets = await readWorkbook(new Uint8Array(withFailuresShown(parts)).buffer);
    if (repeatsMerged) for (const { sheet, data } of sheets) fillDown(data, mergesOf(parts, sheet));
    sheets.sort((a, b) => Number(isHidden(parts, a.sheet)) - Number(isHidden(parts, b.sheet)));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map(rowOf).filter((row) => filled(row).length > 0),
    }));
  } catch (error) {
    if (isMdpError(error)) throw error;
    throw fileError(source.name, undefined, "This is no .xlsx workbook, or it is damaged. Save it as .xlsx or CSV.");
  }
}

function unpackedSize(bytes: Uint8Array): number {
  let size = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      size += originalSize;
      return false;
    },
  });
  return size;
}

/** The library gives nothing for an error, or a formula that was never worked out. As text, neither passes for a 0. */
function withFailuresShown(parts: Record<string, Uint8Array>): Uint8Array {
  for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]*\.xml$/.test(part))) {
    const xml = strFromU8(parts[name]);
    const shown = xml
      .replace(/(<c\b[^<>]*) t="e"/g, '$1 t="str"')
      .replace(
        UNCALCULATED,
        (_, attributes: string) => `<c${attributes.replace(' t="n"', "")} t="str"><v>#UNCALCULATED!</v></c>`,
      );
    parts[name] = strToU8(shown);
  }
  // Left unpacked, so that the library starts no worker to inflate a large sheet.
  return zipSync(parts, { level: 0 });
}

function rowOf(values: readonly unknown[], index: number): Row {
  // Spreadsheets show and mean 15 digits: 1 − 0.7 is 0.3.
  const numbers = values.map((value) => (typeof value === "number" ? Number(value.toPrecision(15)) : undefined));
  const cells = values.map((value, column) =>
    value instanceof Date
      ? value.toISOString().replace("T00:00:00.000Z", "")
      : String(numbers[column] ?? value ?? "").trim(),
  );
  return { line: index + 1, cells, numbers };
}
