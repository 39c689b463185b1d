import type { Constraint, ReportedRule, Solution } from "@mdpkit/core";

/** An action's name, `{action: probability}`, or `null` in a terminal state. */
export type ReportedAction = ReportedRule[string];

/** What the present policy loses when it starts in a state. The cause may lie in a state that it comes to later. */
export interface StateLoss {
  readonly state: string;
  readonly action: ReportedAction;
  readonly optimalAction: ReportedAction;
  /** The value or, under the average criterion and those finer, the gain. */
  readonly value: number;
  readonly optimalValue: number;
  /** Reward missed, or cost added. */
  readonly loss: number;
  /** Under the criteria finer than average, where the gains are equal. */
  readonly biasLoss?: number;
}

/** A decision to change. */
export interface PolicyChange {
  readonly state: string;
  /** In a finite horizon: the epoch at which this state's decision is worst. */
  readonly epoch?: number;
  readonly action: ReportedAction;
  readonly optimalAction: ReportedAction;
  /** What is lost by deciding so once, and optimally afterwards, where that can be said. */
  readonly regret?: number;
}

export interface ConstraintCheck extends Constraint<number> {
  /** What the present policy attains. */
  readonly level: number;
  readonly met: boolean;
}

export interface PolicyComparison<S = unknown, A = unknown> {
  readonly summary: string;
  /** From `problem.initial`, where there is one. It can be negative only for a policy that breaks a constraint. */
  readonly loss?: number;
  /** The largest loss from any state; under constraints, `loss`. */
  readonly worstLoss: number;
  /** Proved, for every loss. */
  readonly errorBound: number;
  readonly converged: boolean;
  /** The states that lose more than `errorBound`, worst first. None under constraints, which tie the optimum to its start. */
  readonly states: readonly StateLoss[];
  /** Worst first. An action that differs from the optimal policy's, but is known to be as good, is not listed. */
  readonly changes: readonly PolicyChange[];
  readonly constraints: readonly ConstraintCheck[];
  readonly optimal: Solution<S, A>;
  readonly present: Solution<S, A>;
}
