import type { ErrorCode, JsonModel, Numeric, Problem, SolveOptions } from "@mdpkit/core";

type ByState = Readonly<Record<string, Numeric>>;

/** A problem whose answer is known. A case file has this shape. */
export interface KnownAnswer {
  readonly title: string;
  readonly model: JsonModel;
  readonly problem: Problem;
  readonly expect: {
    readonly values?: ByState;
    readonly gain?: ByState;
    readonly bias?: ByState;
    readonly objective?: Numeric;
    /** For each state, the actions that are optimal. */
    readonly actions?: Readonly<Record<string, readonly string[]>>;
    /** In place of the rest, where there is no answer. */
    readonly error?: ErrorCode;
    /** How far the figures above may be from the truth, relative to their size. By default 1e-12. */
    readonly tolerance?: number;
  };
}

export type TrialOptions = Pick<SolveOptions, "epsilon" | "maxIterations" | "exact" | "startValues">;

/** One solve, as plain data. */
export interface Trial extends Pick<KnownAnswer, "model" | "problem">, Partial<Pick<KnownAnswer, "expect">> {
  readonly options?: TrialOptions;
}

/** Whether the solver was let off finding the optimum. Its bound must hold all the same. */
export function isCutShort({ options }: Trial): boolean {
  return options?.maxIterations !== undefined || options?.epsilon !== undefined;
}
