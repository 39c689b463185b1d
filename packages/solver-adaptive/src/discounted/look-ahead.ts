// A sweep carries news of a better action one state further, and an evaluation carries none. Where evaluations are dear,
// some sweeps of value iteration after each save more of them than they cost.
import type { Work } from "@mdpkit/core";
import type { Iterate } from "../rounds/iterate.js";

/** The share of an evaluation's cost to spend. */
const SHARE = 0.3;
/** Fewer would change little. */
const FEWEST_SWEEPS = 5;

/** `cost` is that of the last evaluation, in sweeps. */
export function* lookAhead({ kernel, discount, values, next, rule, counts }: Iterate, cost: number): Work<void> {
  if (SHARE * cost < FEWEST_SWEEPS) return;
  for (let sweeps = 0; sweeps < SHARE * cost; sweeps += 2) {
    kernel.sweep(values, discount, next, rule);
    kernel.sweep(next, discount, values, rule);
    counts.sweeps += 2;
    yield;
  }
}
