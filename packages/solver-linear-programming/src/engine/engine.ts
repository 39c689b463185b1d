/**
 * Maximise `objective · x` over `x ≥ 0` with `lower ≤ Ax ≤ upper`. Column `j` of A has the entries from
 * `columnOffsets[j]` up to `columnOffsets[j + 1]`, each finite and in a row of its own.
 */
export interface LinearProgram {
  readonly objective: Float64Array;
  readonly columnOffsets: Uint32Array;
  readonly rows: Uint32Array;
  readonly coefficients: Float64Array;
  /** For each row; -Infinity where it has no such bound. */
  readonly lower: Float64Array;
  /** For each row; Infinity where it has no such bound. */
  readonly upper: Float64Array;
}

export type LinearProgramResult =
  | {
      readonly status: "optimal";
      /** For each column. */
      readonly values: ArrayLike<number>;
      /** For each row: how the objective changes for each unit that its bound is raised. */
      readonly duals: ArrayLike<number>;
    }
  | { readonly status: "infeasible" | "unbounded" | "failed" };

/** Whatever solves linear programs. Its answers are checked and refined, so ordinary tolerances will do. */
export interface LinearProgramEngine {
  readonly name: string;
  /** The largest program that it should be given. */
  readonly capacity?: { readonly rows: number; readonly entries: number };
  solve(program: LinearProgram, signal?: AbortSignal): LinearProgramResult | Promise<LinearProgramResult>;
}
