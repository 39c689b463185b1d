import type { Numeric } from "../numbers.js";

export type Objective = "max" | "min";
export type Time = "discrete" | "semi-markov" | "continuous";

/**
 * Compressed rows. A *choice* is a state with one of its actions. State `s` has the choices from `stateOffsets[s]`
 * up to `stateOffsets[s + 1]`, and choice `c` the transitions from `choiceOffsets[c]` up to `choiceOffsets[c + 1]`.
 *
 * In a model every state has a choice. A row stands for itself scaled to sum to exactly 1. Its targets are in no
 * order, and a row given to `fromSparse` may repeat a target or hold a zero.
 */
export interface SparseRows {
  readonly stateOffsets: Uint32Array;
  readonly choiceOffsets: Uint32Array;
  readonly targets: Uint32Array;
  readonly probabilities: Float64Array;
  /** For each choice: its expected reward, or in continuous time the lump sum at the decision. */
  readonly rewards: Float64Array;
}

/** The law of the time from a decision to the next (11.1). */
export type Sojourn<N = number> =
  | { readonly type: "exponential"; readonly rate: N }
  | { readonly type: "uniform"; readonly min: N; readonly max: N }
  | { readonly type: "deterministic"; readonly time: N }
  | { readonly type: "gamma"; readonly shape: N; readonly rate: N }
  | { readonly type: "discrete"; readonly times: readonly N[]; readonly probabilities: readonly N[] };

/** What semi-Markov and continuous-time models add to the rows. */
export interface Timing {
  /** For each choice: the reward per unit of time until the next decision. */
  readonly rewardRates: Float64Array;
  readonly costRates: ReadonlyMap<string, Float64Array>;
  /** Semi-Markov models: one for each choice. */
  readonly sojourns?: readonly Sojourn[];
  /** Continuous-time models: one for each transition. A choice that never ends has a rate of 0 to its own state. */
  readonly rates?: Float64Array;
}

/**
 * A choice as its author wrote it, for exact arithmetic. A `number` here means its shortest decimal, so 0.1 is a
 * tenth. Scale the probabilities to sum to 1; the choice then earns `reward` plus the mean of the outcomes' rewards.
 */
export interface WrittenChoice {
  readonly reward: Numeric;
  readonly outcomes: readonly { readonly target: number; readonly probability: Numeric; readonly reward: Numeric }[];
}

/** The choices open at one epoch. */
export interface Stage<A = unknown> extends SparseRows {
  /** Further measures, each with a figure for every choice. */
  readonly costs: ReadonlyMap<string, Float64Array>;
  readonly timing?: Timing;
  /** The user's own action; `null` for the one choice of a terminal state. */
  action(state: number, choice: number): A | null;
  /** Kept for small models only. Read it through `writtenChoice`, and drop it from a copy with other numbers. */
  readonly written?: (choice: number) => WrittenChoice;
}

/** The user's own states, numbered from 0. */
export interface StateSpace<S = unknown> {
  readonly stateCount: number;
  state(index: number): S;
  stateName(index: number): string;
  /** -1 where there is no such state. */
  indexOf(state: S): number;
  /** -1 where there is no such state. */
  indexOfName(name: string): number;
}

/** Data that vary by epoch. */
export interface Epochs<A = unknown> {
  /** Makes and checks the stage of an epoch, counted from 1. */
  at(epoch: number): Stage<A>;
  /** Where known, the only epochs at which the stage is not the model's own. */
  readonly listed?: readonly number[];
}

/** A checked model. It is a plain object that never changes. */
export interface Model<S = unknown, A = unknown> extends Stage<A>, StateSpace<S> {
  readonly objective: Objective;
  readonly time: Time;
  /** For each state: its reward at the end of a finite horizon. */
  readonly terminalRewards?: Float64Array;
  /** The terminal rewards that were written as text, by state. */
  readonly writtenTerminalRewards?: ReadonlyMap<number, Numeric>;
  /** Named sets of states, for goals. */
  readonly labels: ReadonlyMap<string, Uint32Array>;
  readonly epochs?: Epochs<A>;
  /** What was accepted but deserves a look, such as rounded probabilities. */
  readonly warnings: readonly string[];
}
