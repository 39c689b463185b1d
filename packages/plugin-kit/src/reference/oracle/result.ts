import type Fraction from "fraction.js";
import type { ExactValue } from "../rational.js";
import type { JsonPolicy } from "../types.js";

/** Figures are in state order, and actions by name. */
export interface ExactResult {
  /** Under the discounted, total and finite-horizon criteria; for the last, at the first epoch. */
  values?: ExactValue[];
  gain?: Fraction[];
  bias?: Fraction[];
  /** The Laurent terms y₋₁, y₀, …, as far as the criterion looks and at least to the bias. */
  terms?: Fraction[][];
  /** The mean of the values, or of the gain, under the problem's `initial`. */
  objective?: ExactValue;
  /** For a finite horizon, the figures of each decision epoch in turn. */
  epochs?: { values: Fraction[] }[];
}

export interface Decisions {
  /** One optimal policy. Under the average criterion it is bias optimal. */
  policy: JsonPolicy;
  /** For each state, the actions that some optimal policy takes. Not every combination of them need be optimal. */
  actions: Record<string, (string | null)[]>;
}

export interface ExactOptimum extends ExactResult, Decisions {
  epochs?: ({ values: Fraction[] } & Decisions)[];
  /** Total reward: some bias-optimal policy has no total, so a solver that finds that one may refuse. */
  mayRefuse?: boolean;
}
