// A suite's results as rows of text, for the terminal and the page alike.
import type { Outcome, Results, SuiteResults } from "../results.js";

export interface TextTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const rounded = (number: number): string =>
  Number(number.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 6 });

export function formatSeconds(seconds?: number): string {
  if (seconds === undefined) return "";
  return seconds >= 1 ? `${rounded(seconds)} s` : `${rounded(1000 * seconds)} ms`;
}

/** Its time or, where it has none, why. */
export function formatOutcome({ status, seconds, limit }: Outcome): string {
  if (status === "ok") return formatSeconds(seconds);
  return limit === undefined ? status : `> ${formatSeconds(limit)}`;
}

type Columns<Row> = Record<string, (row: Row) => string | undefined>;

/** Leaves out the columns that would be empty. */
function tableOf<Row>(rows: readonly Row[], columns: Columns<Row>): TextTable {
  const used = Object.entries(columns).filter(([, cell]) => rows.some(cell));
  return { header: used.map(([name]) => name), rows: rows.map((row) => used.map(([, cell]) => cell(row) ?? "")) };
}

export function measurementTable({ measurements }: SuiteResults): TextTable {
  return tableOf(measurements, {
    Model: ({ model }) => model,
    Task: ({ task }) => task,
    Method: ({ method }) => method,
    Load: ({ load }) => formatSeconds(load),
    "First call": ({ first }) => formatSeconds(first),
    Time: formatOutcome,
    "Peak memory": ({ peakBytes }) => (peakBytes === undefined ? "" : `${rounded(peakBytes / 1e6)} MB`),
    Error: ({ error }) => (error === 0 ? "0" : error?.toExponential(1)),
    Note: ({ note }) => note,
  });
}

export function targetTable({ targets }: SuiteResults): TextTable {
  return tableOf(targets, {
    Measure: ({ measure }) => measure,
    Measured: ({ figure, isFloor, unit }) =>
      figure === undefined ? "not measured" : `${isFloor ? "> " : ""}${rounded(figure)}${unit}`,
    Target: ({ atLeast, atMost, unit, result }) => {
      if (result === "no target") return "";
      return atMost === undefined ? `≥ ${atLeast}${unit}` : `≤ ${atMost}${unit}`;
    },
    Result: ({ result }) => (result === "no target" ? "" : result),
  });
}

export function settingTable({ setting, quick }: Results): TextTable {
  const sizes = quick ? "tiny, so the times mean nothing" : "full";
  return { header: ["What", "Which"], rows: Object.entries({ ...setting, Sizes: sizes }) };
}
