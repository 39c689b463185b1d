// The states worth +∞, from the graph and the sign of each end component's best gain.

import { type Attractor, almostSureAttractor, attractor } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";
import { staysIn } from "../derived/choices.js";

export interface Unbounded {
  /** The states that need never risk a loss without end. */
  readonly safe: Attractor;
  /** Those that can, besides, hope for a gain without end. */
  readonly rising: Attractor;
}

/** `gaining` marks states that can keep up a positive gain, and `lasting` those that can keep up one of 0 or more. */
export function unboundedStates(rows: SparseRows, gaining: Uint8Array, lasting: Uint8Array): Unbounded {
  const safe = almostSureAttractor(rows, lasting);
  if (gaining.includes(1)) return { safe, rising: attractor(rows, gaining, staysIn(rows, safe.reached)) };
  return { safe, rising: { reached: gaining, order: new Uint32Array(), choices: new Int32Array() } };
}
