import { solveInFractions } from "@mdpkit/bellman";
import type { SolverPlugin } from "@mdpkit/core";
import { induct } from "./induction.js";
import { inductMonotonely, whyNotMonotone } from "./monotone.js";

export interface BackwardInductionOptions {
  /** Search only the actions that a monotone policy leaves open (4.7.6), on models that pass `monotonicity`. */
  readonly monotone?: boolean;
}

/** Backward induction, the default for finite horizons. */
export function backwardInduction(options: BackwardInductionOptions = {}): SolverPlugin {
  const plain: SolverPlugin = {
    kind: "solver",
    name: "backward-induction",
    description: "Backward induction (4.5), with every optimal action of each epoch",
    criteria: ["finite-horizon"],
    features: ["epochs", "exact"],
    suitability: () => 100,
    solve: (task) => (task.exact ? solveInFractions(task) : induct(task)),
  };
  const monotone: SolverPlugin = {
    ...plain,
    name: "backward-induction:monotone",
    description: "Backward induction that searches only for monotone rules (4.7.6)",
    features: ["epochs"],
    declines: whyNotMonotone,
    solve: inductMonotonely,
  };
  return { ...(options.monotone ? monotone : plain), name: plain.name, variants: [monotone] };
}
