import type { KnownState, Numeric, Objective, Outcome, Problem } from "@mdpkit/core";

/** Every number from `min` to `max`. */
export interface ActionInterval {
  readonly min: number;
  readonly max: number;
}

export interface IntervalDefinition<S> {
  readonly states: Iterable<S>;
  /** An interval, or a list of numbers. An empty list makes the state terminal. */
  readonly actions: (state: S) => ActionInterval | readonly number[];
  readonly outcomes: (state: S, action: number) => Iterable<Omit<Outcome<KnownState<S>>, "costs">>;
  /** Earned whatever the outcome. */
  readonly reward?: (state: S, action: number) => Numeric;
  readonly objective?: Objective;
  /**
   * A promise that in each interval the probabilities are linear in the action, and the expected reward is concave in
   * it (a cost, convex). The error bound rests on this; without it, the answer is an estimate.
   */
  readonly concave?: boolean;
}

export type IntervalProblem = Pick<Problem<"discounted">, "criterion" | "discount">;

export interface IntervalSolution<S> {
  /** `null` in a terminal state. */
  action(state: S): number | null;
  value(state: S): number;
  /** The values of the policy returned, in state order. */
  readonly values: Float64Array;
  /** Proved; infinite where a state has an interval and the model is not declared `concave`. */
  readonly errorBound: number;
  readonly epsilon: number;
  /** Whether `errorBound ≤ epsilon`. */
  readonly converged: boolean;
  /** Only where nothing is proved: the bound that would hold if the search has found each best action. */
  readonly estimatedError?: number;
  /** The policies evaluated. */
  readonly iterations: number;
  readonly warnings: readonly string[];
}
