import type { ErrorCode, Problem, SolveOptions, Source } from "@mdpkit/core";

/** Values by the names of parameters or flags: `holdingCost` or `holding-cost`. */
export type SweepValues = Readonly<Record<string, unknown>>;

/** What to solve. A row's own values override those that the rows share, and varied values override both. */
export interface SweepRequest<TableInput = Source> {
  /** The name of a model plugin. */
  readonly model: string;
  /** A row for each problem: a file, or a list of objects. */
  readonly table?: TableInput | readonly SweepValues[];
  /** Columns that are no parameter, to copy into the results. */
  readonly keep?: readonly string[];
  /** For each name, its values or `"from:to:step"`. Each row is solved at every combination, the last name fastest. */
  readonly vary?: Readonly<Record<string, string | readonly (string | number | boolean)[]>>;
  readonly parameters?: SweepValues;
  readonly problem?: Partial<Problem>;
  readonly options?: RowOptions;
}

/** The options of a solve that are plain data. */
export interface RowOptions extends Pick<SolveOptions, "epsilon" | "maxIterations" | "exact"> {
  readonly solver?: string;
}

/** A number as JSON holds it. */
type Figure = number | "Infinity" | "-Infinity" | "NaN";

/** A model's report, or why there is none. */
export interface RowOutcome {
  readonly objective?: Figure;
  readonly details?: Readonly<Record<string, unknown>>;
  readonly errorBound?: Figure;
  readonly converged?: boolean;
  readonly summary?: string;
  readonly warnings?: readonly string[];
  /** The code is `failed` where the fault is a plugin's or a worker's, not the row's. */
  readonly error?: { readonly code: ErrorCode | "failed"; readonly message: string };
}

/** What tells a row from the others. */
export interface RowLabels {
  readonly id?: string;
  /** The kept columns and the varied values; for a table with no `id`, its other columns too. */
  readonly inputs: Readonly<Record<string, string | number | boolean | null>>;
}

export interface SweepRow extends RowLabels, RowOutcome {}
