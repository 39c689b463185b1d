import type { Model, Objective } from "../model/types.js";
import type { Numeric } from "../numbers.js";

/** Criteria whose answer is `values`. */
export type ValueCriterion = "finite-horizon" | "discounted" | "total";
/** Criteria whose answer is `gain` and `bias`. */
export type GainCriterion = "average" | "bias" | "n-discount" | "blackwell";
export type Criterion = ValueCriterion | GainCriterion;

/** By the name of each state: the name of its action, or `{action: probability}`, or `null` where it is terminal. */
export type NamedRule<N = Numeric> = Readonly<Record<string, string | N | null | Readonly<Record<string, N>>>>;

/** Bounds the expected discounted sum, or the long-run average, of a named cost. */
export interface Constraint<N = Numeric> {
  readonly cost: string;
  readonly max?: N;
  readonly min?: N;
}

/** What to ask of a model. */
export interface Problem<C extends Criterion = Criterion> {
  readonly criterion: C;
  /** The number of decisions, under `finite-horizon`. */
  readonly horizon?: number;
  /** Under `discounted` from 0 to below 1; under `finite-horizon` up to 1, the default. */
  readonly discount?: Numeric;
  /** In place of `discount`, in semi-Markov and continuous time. */
  readonly discountRate?: Numeric;
  /** Under `n-discount`, from -1. */
  readonly order?: number;
  /** Evaluate this policy in place of optimising. A finite horizon may have a list, with a rule for each epoch. */
  readonly policy?: NamedRule | readonly NamedRule[];
  /** The chance of starting in each state, by name. */
  readonly initial?: Readonly<Record<string, Numeric>>;
  readonly constraints?: readonly Constraint[];
  /** Earn until a state with this label is reached; a policy that may miss it is worth infinity. */
  readonly until?: string;
  /** The value is the probability of reaching a state with this label. */
  readonly reach?: string;
  /** Optimise this named cost of the model in place of its reward. */
  readonly reward?: string;
}

/** A decision rule, by index. */
export interface Rule {
  /** For each state: its choice, or where the rule randomises its likeliest one. */
  readonly choices: Uint32Array;
  /** Only where the rule randomises: the probability of every choice of the stage. Each state's sum to 1. */
  readonly weights?: Float64Array;
  /** The weights as they were written, by choice, for exact arithmetic. */
  readonly writtenWeights?: ReadonlyMap<number, Numeric>;
}

export interface Policy {
  /** The rule of an epoch, counted from 1. Only a finite horizon has more than one. */
  ruleAt(epoch: number): Rule;
}

/** A checked model and problem, by index: what a solver or a reduction is given. */
export interface Task {
  /** It always maximises. The costs of a model that minimises come negated, and the answer is negated back. */
  readonly model: Model;
  /** What the user's own model does, for messages and for meanings that turn on it. */
  readonly objective: Objective;
  /** As it was given, less `reward`, which is already applied. */
  readonly problem: Problem;
  readonly criterion: Criterion;
  /** 1 where nothing is discounted by the step. */
  readonly discount: number;
  readonly discountRate?: number;
  /** Infinity unless the criterion is `finite-horizon`. */
  readonly horizon: number;
  readonly order?: number;
  readonly policy?: Policy;
  readonly initial?: Float64Array;
  readonly constraints: readonly Constraint<number>[];
  /** Only where the user set it. `targetError` gives the bound to aim for. */
  readonly epsilon?: number;
  readonly exact: boolean;
  readonly threads?: number;
  /** Finite, in state order, and negated with the model. */
  readonly startValues?: Float64Array;
}
