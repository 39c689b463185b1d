import type { ModelDocument, ReadOptions, Source } from "@mdpkit/core";
import { fileError, located } from "../input/errors.js";
import { findHeader, openRows } from "../table/rows.js";
import { TableModel } from "./build.js";
import { isModelHeader, layoutOf, WANTED } from "./layout.js";
import { readTransitions } from "./transitions.js";

/** Reads a table with a row for each transition. */
export async function readTableModel(
  source: Source,
  { observations = false, signal }: ReadOptions,
): Promise<ModelDocument> {
  const warnings = new Set<string>();
  const rows = await openRows(source, { signal, warn: (warning) => warnings.add(warning) }, isModelHeader);
  const header = await findHeader(source.name, rows, isModelHeader, WANTED);
  try {
    const table = await readTransitions(source.name, rows, header, layoutOf(header.cells, observations));
    if (table.lines.length === 0) throw fileError(source.name, header.line, "There are no rows below the header.");
    return { model: new TableModel(source.name, table).build(warnings) };
  } catch (error) {
    throw located(error, source.name, header.line);
  }
}
