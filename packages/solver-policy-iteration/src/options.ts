import { checkSolverOptions, type Trend } from "@mdpkit/bellman";

export interface PolicyIterationOptions {
  /** Discounted: solve each rule's equations in full, or only as far as helps. By default, "full" on small models. */
  readonly evaluation?: "full" | "inexact";
  /** Search monotone rules first (6.11, 8.11.2). `true` takes the trend from `monotonicity`, or else nondecreasing. */
  readonly monotone?: boolean | Trend;
  /** Discounted: `false` returns the value of the last rule evaluated, with the wider bound that it needs. */
  readonly extrapolate?: boolean;
  /** Average reward: the class of model whose algorithm to use. By default, any model is split into end components. */
  readonly structure?: "multichain" | "weakly-communicating" | "unichain";
}

export function checkOptions(options: PolicyIterationOptions): void {
  const rules = {
    evaluation: ["full", "inexact"],
    monotone: [true, false, "nondecreasing", "nonincreasing"],
    extrapolate: [true, false],
    structure: ["multichain", "weakly-communicating", "unichain"],
  } as const;
  const clashes = options.monotone && options.structure === "multichain";
  const clash = "the multichain method has no monotone form. Leave out one of the two";
  checkSolverOptions("policyIteration", options, rules, clashes ? clash : undefined);
}
