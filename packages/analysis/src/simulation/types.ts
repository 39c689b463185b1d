import type { Criterion, NamedRule, Solution } from "@mdpkit/core";

/** One decision of a run. */
export interface PathStep<S = unknown, A = unknown> {
  /** Counted from 1. */
  readonly epoch: number;
  /** When the decision is taken, from 0. In discrete time each step lasts 1. */
  readonly time: number;
  readonly state: S;
  readonly action: A | null;
  /** What is earned until the next decision, before discounting. */
  readonly reward: number;
}

/** What a policy may look at, besides the state. */
export interface PathHistory<S = unknown, A = unknown> {
  readonly epoch: number;
  readonly time: number;
  /** The run's earlier decisions, oldest first. */
  readonly steps: readonly PathStep<S, A>[];
  /** The actions open now. */
  readonly actions: readonly A[];
  /** Uniform on [0, 1) and drawn from the seed, for a policy that randomises. */
  readonly random: () => number;
}

/** Gives the action to take. It is not asked in a terminal state. */
export type PolicyFunction<S = unknown, A = unknown> = (state: S, history: PathHistory<S, A>) => A;

/** A solution, a rule by name, a rule for each epoch, or a function of the history. */
export type SimulatedPolicy<S = unknown, A = unknown> =
  Solution<S, A> | NamedRule | readonly NamedRule[] | PolicyFunction<S, A>;

export interface SimulationOptions {
  /** Independent runs. By default 1,000, or 100 for a long-run average. */
  readonly runs?: number;
  /** The most decisions in a run. By default the horizon, or enough to discount by 1e-9, or 10,000. */
  readonly steps?: number;
  /** For a long-run average: the first decisions of each run, which are not counted. By default a tenth. */
  readonly warmUp?: number;
  /** A whole number from 0 to 2³² − 1. By default 1. */
  readonly seed?: number;
  /** By default 0.95. */
  readonly confidence?: number;
  /** How many of the first run's decisions to keep. By default 100. */
  readonly pathLength?: number;
  readonly signal?: AbortSignal;
}

export interface Estimate {
  readonly mean: number;
  /** Student's interval for the mean, widened by `truncationBound` where that is finite. */
  readonly interval: readonly [low: number, high: number];
  readonly standardError: number;
  /** Of one run's result. */
  readonly standardDeviation: number;
  /** The most that running on could add to the mean, or take from it; Infinity where nothing bounds that. */
  readonly truncationBound: number;
}

/** Estimates the value from the start or, under the average criterion and those finer, the gain. */
export interface Simulation<S = unknown, A = unknown> extends Estimate {
  readonly summary: string;
  readonly criterion: Criterion;
  readonly confidence: number;
  readonly runs: number;
  readonly steps: number;
  readonly seed: number;
  /** The runs that were cut off after `steps` decisions. */
  readonly unfinished: number;
  /** The same estimate for each of the model's named costs. */
  readonly costs: Readonly<Record<string, Estimate>>;
  /** The start of the first run. */
  readonly path: readonly PathStep<S, A>[];
  readonly warnings: readonly string[];
}
