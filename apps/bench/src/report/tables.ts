// A suite's results as rows of text, for the terminal and the page alike.
import type { Measurement, Outcome, Results, SuiteResults } from "../results.js";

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

const COLUMNS: Record<string, (measurement: Measurement) => string | undefined> = {
  Model: ({ model }) => model,
  Task: ({ task }) => task,
  Method: ({ method }) => method,
  Load: ({ load }) => formatSeconds(load),
  "First call": ({ first }) => formatSeconds(first),
  Time: formatOutcome,
  "Peak memory": ({ peakBytes }) => (peakBytes === undefined ? "" : `${rounded(peakBytes / 1e6)} MB`),
  Error: ({ error }) => (error === 0 ? "0" : error?.toExponential(1)),
  Note: ({ note }) => note,
};

export function measurementTable({ measurements }: SuiteResults): TextTable {
  const used = Object.entries(COLUMNS).filter(([, cell]) => measurements.some(cell));
  return {
    header: used.map(([name]) => name),
    rows: measurements.map((measurement) => used.map(([, cell]) => cell(measurement) ?? "")),
  };
}

export function targetTable({ targets }: SuiteResults): TextTable {
  return {
    header: ["Measure", "Measured", "Target", "Result"],
    rows: targets.map(({ measure, figure, isFloor, unit, atLeast, atMost, result }) => [
      measure,
      figure === undefined ? "not measured" : `${isFloor ? "> " : ""}${rounded(figure)}${unit}`,
      ...(result === "no target"
        ? ["", ""]
        : [`${atMost === undefined ? `≥ ${atLeast}` : `≤ ${atMost}`}${unit}`, result]),
    ]),
  };
}

export function settingTable({ setting, quick }: Results): TextTable {
  const sizes = quick ? "tiny, so the times mean nothing" : "full";
  return { header: ["What", "Which"], rows: Object.entries({ ...setting, Sizes: sizes }) };
}
