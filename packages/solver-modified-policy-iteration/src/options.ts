import { checkSolverOptions, type Elimination, type Stopping } from "@mdpkit/bellman";

export interface ModifiedPolicyIterationOptions {
  /**
   * The steps of evaluation after each improvement: a number; "growing", n at iteration n; or "adaptive", the default,
   * until their change is a small share of the improvement's.
   */
  readonly order?: number | "growing" | "adaptive";
  /** Discounted: update in place in the "evaluation" steps (6.7.3), or in "both" kinds of step (6.5.4). */
  readonly gaussSeidel?: "none" | "evaluation" | "both";
  /** Discounted: by default "span", or "norm" where both kinds of step update in place, which can have no other. */
  readonly stopping?: Stopping;
  /** Discounted: `false` returns the last iterate itself, with the wider bound that it needs. */
  readonly extrapolate?: boolean;
  /** Leave out actions that cannot be best (6.7). Average reward has only "one-step". By default "none". */
  readonly elimination?: Elimination;
  /** Average reward: τ of the aperiodicity transform (8.5.4), above 0 and up to 1 (no transform). */
  readonly aperiodicity?: number;
}

export function checkOptions(options: ModifiedPolicyIterationOptions): void {
  const rules = {
    order: {
      accepts: (value: unknown) =>
        value === "growing" || value === "adaptive" || (Number.isInteger(value) && (value as number) >= 0),
      expected: 'a whole number from 0, "growing" or "adaptive"',
    },
    gaussSeidel: ["none", "evaluation", "both"],
    stopping: ["span", "norm"],
    extrapolate: [true, false],
    elimination: ["none", "permanent", "one-step"],
    aperiodicity: {
      accepts: (value: unknown) => typeof value === "number" && value > 0 && value <= 1,
      expected: "a number above 0, up to 1",
    },
  } as const;
  const { gaussSeidel, stopping, elimination = "none" } = options;
  const clashes = gaussSeidel === "both" && (stopping === "span" || elimination !== "none");
  const clash = 'the span rule and elimination need a plain improvement. Use gaussSeidel: "evaluation"';
  checkSolverOptions("modifiedPolicyIteration", options, rules, clashes ? clash : undefined);
}
