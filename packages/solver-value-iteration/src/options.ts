import { checkSolverOptions, type Elimination, type Stopping } from "@mdpkit/bellman";

export interface ValueIterationOptions {
  /** Discounted: the splitting of 6.3.3. By default "plain". */
  readonly splitting?: "plain" | "gauss-seidel" | "jacobi" | "gauss-seidel-jacobi";
  /** Discounted: over-relaxation, from 1 (none, the default) to below 2. It is lowered wherever it does harm. */
  readonly relaxation?: number;
  /** Subtract the first state's value after each sweep (6.6.4, 8.5.5). */
  readonly relative?: boolean;
  /** Discounted: by default "span", or "norm" with a splitting or relaxation, which can have no other. */
  readonly stopping?: Stopping;
  /** Discounted: `false` returns the last iterate itself, with the wider bound that it needs. */
  readonly extrapolate?: boolean;
  /** Leave out actions that cannot be best (6.7, 8.5.6). Average reward has only "one-step". By default "none". */
  readonly elimination?: Elimination;
  /** Average reward: τ of the aperiodicity transform (8.5.4), above 0 and up to 1 (no transform). */
  readonly aperiodicity?: number;
}

export function isSplit({ splitting = "plain", relaxation = 1 }: ValueIterationOptions): boolean {
  return splitting !== "plain" || relaxation !== 1;
}

export function checkOptions(options: ValueIterationOptions): void {
  const rules = {
    splitting: ["plain", "gauss-seidel", "jacobi", "gauss-seidel-jacobi"],
    relaxation: {
      accepts: (value: unknown) => typeof value === "number" && value >= 1 && value < 2,
      expected: "a number from 1 to below 2",
    },
    relative: [true, false],
    stopping: ["span", "norm"],
    extrapolate: [true, false],
    elimination: ["none", "permanent", "one-step"],
    aperiodicity: {
      accepts: (value: unknown) => typeof value === "number" && value > 0 && value <= 1,
      expected: "a number above 0, up to 1",
    },
  } as const;
  checkSolverOptions("valueIteration", options, rules, clashOf(options));
}

function clashOf(options: ValueIterationOptions): string | undefined {
  const { relative, stopping, elimination = "none" } = options;
  if (isSplit(options) && (relative || stopping === "span" || elimination !== "none")) {
    return "relative values, the span rule and elimination need plain sweeps. Leave out the splitting and relaxation";
  }
  if (relative && stopping === "norm") return "the change of relative values never vanishes. Use the span rule";
  return undefined;
}
