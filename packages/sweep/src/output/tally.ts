import type { SweepRow } from "../types.js";

export interface SweepProgress {
  readonly total: number;
  /** The rows that have a result or an error. */
  readonly done: number;
  /** Of those done, the ones that an earlier run had finished. */
  readonly resumed: number;
  readonly failed: number;
}

export interface SweepSummary extends Omit<SweepProgress, "done"> {
  readonly notConverged: number;
  /** The rows that have warnings. */
  readonly warned: number;
  /** The messages of the first few rows that failed. */
  readonly errors: readonly string[];
}

const MOST_ERRORS = 5;

export function summarise(rows: Iterable<SweepRow>, resumed: number): SweepSummary {
  const summary = { total: 0, resumed, failed: 0, notConverged: 0, warned: 0, errors: [] as string[] };
  for (const { error, converged, warnings } of rows) {
    summary.total++;
    if (error && summary.failed++ < MOST_ERRORS) summary.errors.push(error.message);
    if (converged === false) summary.notConverged++;
    if (warnings) summary.warned++;
  }
  return summary;
}
