import type { Criterion, Task } from "../problem/types.js";
import type { Answer, Progress, Solve } from "../solving/types.js";

/** What a task may have beyond a plain model and criterion. A plugin is only given those that it lists. */
export type Feature = "policy" | "constraints" | "exact" | "epochs" | "semi-markov" | "continuous" | "goal";

/** What a solver yields after each iteration. */
export type Step = Pick<Progress, "errorBound" | "measures">;

/**
 * A solver's run. `const stop = yield step` ends an iteration, the last one too; when `stop` is true, the solver
 * returns what it has, with the bound that it can prove. A bare `yield` only lets an abort in.
 */
export type Steps<T = Answer> = Generator<Step | undefined, T, boolean>;

/** A long computation within an iteration. Run it with `yield*`, or outside a solver with `complete`. */
export type Work<T> = Generator<undefined, T, unknown>;

export type SolverRun = Steps | AsyncGenerator<Step | undefined, Answer, boolean>;

export interface Context {
  /** Goes back to the registry. */
  readonly solve: Solve;
  readonly signal?: AbortSignal;
}

/** How a solver or a reduction says what it takes. */
export interface Method {
  readonly name: string;
  /** One line, for lists of plugins. */
  readonly description: string;
  readonly criteria: readonly Criterion[];
  readonly features?: readonly Feature[];
  /** Cheap. The highest that does not decline is chosen; the standard ones run from 10 to 100. */
  suitability(task: Task): number;
  /** Why it cannot take the task, as a clause such as "it needs a unichain model"; nothing if it can. */
  declines?(task: Task): string | undefined;
}

export interface SolverPlugin extends Method {
  readonly kind: "solver";
  /** Other forms of the method, chosen by name only, such as `value-iteration:gauss-seidel`. */
  readonly variants?: readonly SolverPlugin[];
  /** Its `context.solve` keeps the user's `signal` and `threads`, and no other option. */
  solve(task: Task, context: Context): SolverRun;
}

/** Solves simpler problems in place of one that no solver takes, and maps the answer back. */
export interface ReductionPlugin extends Method {
  readonly kind: "reduction";
  /** Its `context.solve` keeps all of the user's options but `startValues`, unless it is given others. */
  reduce(task: Task, context: Context): Promise<Answer>;
}
