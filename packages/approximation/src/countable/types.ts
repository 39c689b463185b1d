import type { Numeric, Objective, Outcome, Problem, SolveOptions } from "@mdpkit/core";

/**
 * What holds in every state s, under every action: |reward| ≤ `reward`·w(s), and the mean of w at the next state is at
 * most `growth`·w(s) + `drift` (6.10.1). It is checked in the states that are built, and trusted beyond them.
 */
export interface CountableBounds {
  readonly reward: number;
  /** w, above 0. Leave it out where the rewards are bounded. */
  readonly weight?: (state: number) => number;
  /** By default 1. It must be below 1/discount. */
  readonly growth?: number;
  /** By default 0. */
  readonly drift?: number;
}

/** A model on the states 0, 1, 2, …. Each state has finitely many actions, and each action finitely many outcomes. */
export interface CountableDefinition<A> {
  readonly actions: (state: number) => Iterable<A>;
  readonly outcomes: (state: number, action: A) => Iterable<Omit<Outcome<number>, "costs">>;
  /** Earned whatever the outcome. */
  readonly reward?: (state: number, action: A) => Numeric;
  readonly objective?: Objective;
  /** The discounted criterion needs them. */
  readonly bounds?: CountableBounds;
}

export type CountableProblem = Pick<Problem<"discounted" | "average">, "criterion" | "discount">;

export interface CountableOptions extends Omit<SolveOptions, "exact" | "startValues"> {
  /** The states to pin down. By default, state 0. */
  readonly states?: Iterable<number>;
  /** The most states to keep. By default 131,072. */
  readonly maxStates?: number;
}

export interface CountableSolution<A> {
  /** The states asked about. The functions below answer for these alone. */
  readonly states: readonly number[];
  /** The state's value, or its gain. */
  value(state: number): number;
  /** The optimum lies between these. Under the average criterion they are infinite. */
  bounds(state: number): { lower: number; upper: number };
  action(state: number): A | null;
  /** The policy in the states 0 to `keptStates` − 1. The bound covers it, whatever is done beyond them. */
  readonly actions: readonly (A | null)[];
  readonly keptStates: number;
  /** Proved, for the states asked about. Under the average criterion it is infinite. */
  readonly errorBound: number;
  readonly epsilon: number;
  /** Whether `errorBound ≤ epsilon`. */
  readonly converged: boolean;
  /** Only where the figures are estimates: how far they last moved, and whether that was within `epsilon`. */
  readonly estimate?: { readonly change: number; readonly settled: boolean };
  readonly warnings: readonly string[];
}
