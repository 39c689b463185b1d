import { checkSolverOptions, type Trend } from "@mdpkit/bellman";

export interface PolicyIterationOptions {
  /** Discounted: solve each rule's equations in full, or only as far as helps. By default, "exact" on small models. */
  readonly evaluation?: "exact" | "inexact";
  /** Search monotone rules first (6.11, 8.11.2). `true` takes the trend from `monotonicity`, or else nondecreasing. */
  readonly monotone?: boolean | Trend;
  /** Discounted: `false` returns the value of the last rule evaluated, with the wider bound that it needs. */
  readonly extrapolate?: boolean;
  /** Average reward: the class of model whose algorithm to use. By default "multichain", which takes any. */
  readonly structure?: "multichain" | "weakly-communicating" | "unichain";
}

export function checkOptions(options: PolicyIterationOptions): void {
  checkSolverOptions("policyIteration", options, {
    evaluation: ["exact", "inexact"],
    monotone: [true, false, "nondecreasing", "nonincreasing"],
    extrapolate: [true, false],
    structure: ["multichain", "weakly-communicating", "unichain"],
  });
}
