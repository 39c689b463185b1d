import { csvRow, jsonText } from "@mdpkit/formats";
import type { SweepRow } from "../types.js";

type CsvCell = Parameters<typeof csvRow>[0][number];
type Column = readonly [heading: string, cell: (row: SweepRow) => CsvCell];

const figure = (value: unknown): CsvCell => (value === undefined ? undefined : Number(value));

const OBJECTIVE: Column = ["objective", (row) => figure(row.objective)];
const CLOSING: readonly Column[] = [
  ["errorBound", (row) => figure(row.errorBound)],
  ["converged", (row) => row.converged],
  ["summary", (row) => row.summary],
  ["warnings", (row) => row.warnings?.join(" ")],
  ["error", (row) => row.error?.message],
];

/** It passes over the rows twice, since a model's details may differ from row to row. */
export function* resultsCsv(rows: Iterable<SweepRow>): Generator<string> {
  const columns = columnsOf(rows);
  yield csvRow(columns.map(([heading]) => heading));
  for (const row of rows) yield csvRow(columns.map(([, cell]) => cell(row)));
}

export function* resultsJson(model: string, rows: Iterable<SweepRow>): Generator<string> {
  yield `{\n  "model": ${jsonText(model)},\n  "rows": [`;
  let comma = "";
  for (const row of rows) {
    yield `${comma}\n    ${jsonText(row, 0)}`;
    comma = ",";
  }
  yield "\n  ]\n}\n";
}

function columnsOf(rows: Iterable<SweepRow>): Column[] {
  const names = { inputs: new Set<string>(), details: new Set<string>() };
  let hasId = false;
  for (const row of rows) {
    hasId ||= row.id !== undefined;
    for (const name of Object.keys(row.inputs)) names.inputs.add(name);
    for (const name of Object.keys(row.details ?? {})) names.details.add(name);
  }
  const id: Column[] = hasId ? [["id", (row) => row.id || undefined]] : [];
  const taken = new Set([...id, OBJECTIVE, ...CLOSING].map(([heading]) => heading));
  const [inputs, details] = (["inputs", "details"] as const).map((part) =>
    [...names[part]].map((name): Column => {
      const heading = taken.has(name) ? `${part}.${name}` : name;
      taken.add(heading);
      return [heading, (row) => cellOf(row[part]?.[name])];
    }),
  );
  return [...id, ...inputs, OBJECTIVE, ...details, ...CLOSING];
}

function cellOf(value: unknown): CsvCell {
  if (value === "-Infinity") return -Infinity;
  if (value === "" || value === null) return undefined;
  return typeof value === "object" ? jsonText(value, 0) : (value as CsvCell);
}
