import type { Model } from "../model/types.js";
import type { SolverPlugin } from "../plugins/solver.js";
import type { ReportedRule } from "../problem/rules.js";
import type { Constraint, Criterion, Problem, Rule, ValueCriterion } from "../problem/types.js";

export interface Progress {
  readonly solver: string;
  readonly iteration: number;
  /** What could be proved if the solve ended now; Infinity where that is nothing. */
  readonly errorBound: number;
  /** What the method itself watches, such as a span, by name. */
  readonly measures?: Readonly<Record<string, number>>;
}

export interface SolveOptions {
  /** A registered solver's name, or any solver. By default, the best suited. */
  readonly solver?: string | SolverPlugin;
  /** The absolute error allowed. By default 1e-6, or a small multiple of the least that rounding lets be proved. */
  readonly epsilon?: number;
  readonly maxIterations?: number;
  /** The most threads to use. By default, as many as help. */
  readonly threads?: number;
  /** Solve in rational arithmetic, and give the figures as fractions too. */
  readonly exact?: boolean;
  /** A first guess at the values, or the bias, in state order. */
  readonly startValues?: ArrayLike<number>;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** Fractions in strings, such as `"67/16"`, in state order. */
export interface ExactFigures {
  readonly values?: readonly string[];
  readonly gain?: readonly string[];
  readonly bias?: readonly string[];
  readonly objective?: string;
}

export interface ConstraintResult extends Constraint<number> {
  /** What the policy attains. */
  readonly level: number;
  /** How the objective changes for each unit that the binding bound is raised; 0 where none binds. */
  readonly shadowPrice: number;
}

/** What holds at one epoch of a finite horizon. */
export interface EpochAnswer {
  readonly rule: Rule;
  readonly values: Float64Array;
  readonly exactValues?: readonly string[];
  /** Every choice of a state that is optimal, within rounding. */
  optimalChoices?(state: number): number[];
}

/** What a solver or a reduction returns, by index, for the task's maximising model. */
export interface Answer {
  /** For a finite horizon, the first epoch's, as are `values`. */
  readonly rule: Rule;
  readonly values?: Float64Array;
  readonly gain?: Float64Array;
  /** The true bias of the policy returned. */
  readonly bias?: Float64Array;
  /** A proof: no value or gain is further from the optimum, and the policy loses no more, rounding included. */
  readonly errorBound: number;
  /** The least bound that rounding would let this method prove here. The default epsilon gives way to it. */
  readonly roundingFloor?: number;
  /** The value, or gain, from `initial`. Where left out, it is the mean of the states' own. */
  readonly objective?: number;
  readonly exact?: ExactFigures;
  /** A finite horizon's epochs, counted from 1. */
  readonly epochs?: (epoch: number) => EpochAnswer;
  /** For each choice: how often it is taken, discounted or in the long run. */
  readonly frequencies?: Float64Array;
  readonly constraints?: readonly ConstraintResult[];
  /** The method's own counts and figures, by name. */
  readonly statistics?: Readonly<Record<string, number>>;
  readonly warnings?: readonly string[];
}

/** An answer in the user's own terms, and with the signs of the user's own model. */
export interface Solution<S = unknown, A = unknown> extends Answer {
  readonly model: Model<S, A>;
  readonly problem: Problem;
  readonly criterion: Criterion;
  readonly solver: string;
  readonly iterations: number;
  readonly epsilon: number;
  /** Whether `errorBound ≤ epsilon`. */
  readonly converged: boolean;
  readonly warnings: readonly string[];
  /** The rule by name; for a finite horizon, the first epoch's. `problem.policy` takes it back. */
  readonly policy: ReportedRule;
  /** The rule of an epoch, by name. */
  policyAt(epoch: number): ReportedRule;
  /** What to do; `null` in a terminal state. Where the policy randomises, its likeliest action. */
  action(state: S, epoch?: number): A | null;
  /** Each action that the policy takes, with its probability. */
  actionProbabilities(state: S, epoch?: number): { action: A | null; probability: number }[];
  /** Every optimal action, where the solver finds them all, as backward induction does; otherwise the policy's. */
  optimalActions(state: S, epoch?: number): (A | null)[];
  /** The state's value or, under the average criterion and those finer, its gain. */
  value(state: S, epoch?: number): number;
}

/** A solution, known to have the figures of its criterion. */
export type SolutionOf<S, A, C extends Criterion> = Solution<S, A> &
  (C extends ValueCriterion
    ? { readonly values: Float64Array }
    : { readonly gain: Float64Array; readonly bias: Float64Array });

export type Solve = <S, A, C extends Criterion>(
  model: Model<S, A>,
  problem: Problem<C>,
  options?: SolveOptions,
) => Promise<SolutionOf<S, A, C>>;
