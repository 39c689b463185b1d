// Backward induction over the cone of levels that matter, keeping one step's values. A Model would keep every step's.
import { breathe } from "@mdpkit/core";
import type { Lattice } from "./lattice.js";

/** The levels at which to exercise, at one step. */
export interface Region {
  readonly lowest: number;
  readonly highest: number;
  /** How many of the levels from `lowest` to `highest` are in it. */
  readonly count: number;
  /** The levels looked at run from minus this to this. */
  readonly reach: number;
}

export interface Valuation {
  readonly price: number;
  readonly exerciseNow: boolean;
  /** By step; nothing where holding on is best at every level. */
  readonly regions: readonly (Region | undefined)[];
}

/** Smaller values count as 0, since arithmetic on subnormal numbers is very slow. */
const TINY = 1e-280;

export async function valueByRecursion(
  lattice: Lattice,
  strikeValue: number,
  signal?: AbortSignal,
): Promise<Valuation> {
  const { steps, margin } = lattice;
  const centre = steps + margin;
  const payoffs = Float64Array.from({ length: 2 * centre + 1 }, (_, node) => lattice.payoff(node - centre));
  // Exercise that gains no more than rounding could is a tie, and is left out of the region.
  const clear = payoffs.map((payoff) => payoff - 64 * Number.EPSILON * (Math.abs(payoff) + strikeValue));
  const values = payoffs.map((payoff) => Math.max(0, payoff));
  const regions = new Array<Region | undefined>(steps);
  let exerciseNow = false;
  for (let step = steps - 1; step >= 0; step--) {
    if (step % 32 === 0) await breathe(signal);
    if (step === 0)
      exerciseNow = clear[centre] > holding(lattice, values[centre - 1], values[centre], values[centre + 1]);
    regions[step] = stepBack(lattice, values, payoffs, clear, step + margin);
  }
  return { price: values[centre], exerciseNow, regions };
}

function holding({ discount, up, stay, down }: Lattice, below: number, here: number, above: number): number {
  return discount * (down * below + stay * here + up * above);
}

function stepBack(
  lattice: Lattice,
  values: Float64Array,
  payoffs: Float64Array,
  clear: Float64Array,
  reach: number,
): Region | undefined {
  const centre = values.length >> 1;
  let [lowest, highest, count] = [0, 0, 0];
  let below = values[centre - reach - 1];
  for (let node = centre - reach; node <= centre + reach; node++) {
    const held = holding(lattice, below, values[node], values[node + 1]);
    below = values[node];
    values[node] = payoffs[node] > held ? payoffs[node] : held < TINY ? 0 : held;
    if (clear[node] <= held) continue;
    if (count++ === 0) lowest = node - centre;
    highest = node - centre;
  }
  return count > 0 ? { lowest, highest, count, reach } : undefined;
}
