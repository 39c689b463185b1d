import type { FormatPlugin } from "@mdpkit/core";
import { isModelHeader } from "./csv/layout.js";
import { readTableModel } from "./csv/read.js";
import { isZip } from "./input/encoding.js";
import { LINE_BREAK } from "./input/text.js";
import { openJson, opensAsJson } from "./json/parse.js";
import { jsonDocument } from "./json/read.js";

/** Every format that runs both in Node and in browsers. */
export function standardFormats(): FormatPlugin[] {
  return [
    {
      kind: "format",
      name: "json",
      description: "mdpkit's own model, alone or with a problem",
      extensions: [".json"],
      recognise: (preview) => (opensAsJson(preview) ? 0.7 : 0),
      read: async (source, options) => jsonDocument(await openJson(source, options, true)),
    },
    {
      kind: "format",
      name: "csv",
      description: "A table with a row for each transition, as text or an .xlsx workbook",
      extensions: [".csv", ".tsv", ".xlsx"],
      recognise: ({ bytes, text }) => {
        const hasHeader = text
          .split(LINE_BREAK, 100)
          .some((line) => isModelHeader(line.replaceAll('"', "").split(/[,;|\t]/, 200)));
        return isZip(bytes) || hasHeader ? 0.6 : 0.05;
      },
      read: readTableModel,
    },
  ];
}
