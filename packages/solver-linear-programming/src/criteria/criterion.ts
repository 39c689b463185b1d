import type { Answer, Rule, Work } from "@mdpkit/core";

/** Where a policy spends its time. Each figure is above 0 just where it truly is, however small. */
export interface Occupation {
  /** For each state: its discounted visits, or its long-run share of the time. */
  readonly visits: Float64Array;
  /** Under the average criterion, for each transient state: its expected visits. */
  readonly passages?: Float64Array;
}

/** What finishes and checks an engine's answer: dynamic programming on the task's model, under any rewards. */
export interface Criterion {
  /** Policy iteration, which keeps an action that ties. `allowed` says which choices may be taken; by default, all. */
  improve(rewards: Float64Array, choices: Uint32Array, allowed?: Uint8Array): Work<Uint32Array>;
  /** The optimum from every state, with a proved bound, found from a rule that is about right. */
  optimise(rewards: Float64Array, choices: Uint32Array): Work<Answer>;
  /** A rule's own figures, with a proved bound. */
  evaluate(rewards: Float64Array, rule: Rule): Work<Answer>;
  occupy(rule: Rule, initial: Float64Array): Work<Occupation>;
}
