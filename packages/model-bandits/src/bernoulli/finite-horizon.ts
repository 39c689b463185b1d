// The best policy for a fixed number of pulls, where no index is optimal: backward induction over the counts of each
// arm's successes and failures. Only one level of counts is kept.
import { breathe, requireAtMost } from "@mdpkit/core";
import { ranking } from "../ranking.js";
import type { Belief } from "./beliefs.js";

export interface Plan {
  /** For each arm: the successes to expect from pulling it first, and the best arms after. */
  readonly armValues: number[];
  readonly first: number;
  /** The second pull, where there is one. */
  readonly afterSuccess?: number;
  readonly afterFailure?: number;
  readonly errorBound: number;
}

const MOST_PULLS_WEIGHED = 1e9;
const MOST_KEPT = 50_000_000;
const STATES_A_BREATH = 1 << 16;

/** How many sets of `parts` counts add up to `pulls` or fewer. */
export function countStates(parts: number, pulls: number): number {
  let count = 1;
  for (let i = 1; i <= Math.min(parts, pulls); i++) count = Math.round((count * (Math.max(parts, pulls) + i)) / i);
  return count;
}

export async function planPulls(
  beliefs: readonly Belief[],
  horizon: number,
  discount: number,
  signal?: AbortSignal,
): Promise<Plan> {
  const parts = 2 * beliefs.length;
  const advice = "Use fewer pulls or arms, or a discount and no horizon.";
  requireAtMost(countStates(parts, horizon - 1), Math.floor(MOST_PULLS_WEIGHED / beliefs.length), "states", advice);
  requireAtMost(countStates(parts - 1, horizon), MOST_KEPT, "states at the last pull", advice);
  const values = new Float64Array(countStates(parts - 1, horizon));
  const strides = Array.from({ length: parts - 1 }, (_, j) =>
    Uint32Array.from({ length: horizon }, (_, sum) => countStates(j, sum)),
  );
  const armValues = new Float64Array(beliefs.length);
  // The second pull, by the count that the first raised.
  const second: number[] = [];

  for (let pulls = horizon - 1; pulls >= 0; pulls--) {
    // A state is the running sums of its counts, ranked so that a further pull never lowers the rank: the level
    // after it can be overwritten in place.
    const sums = new Uint32Array(parts).fill(pulls, parts - 1);
    const count = countStates(parts - 1, pulls);
    for (let rank = 0; rank < count; rank++) {
      if (rank % STATES_A_BREATH === 0) await breathe(signal);
      values[rank] = weighArms(beliefs, discount, sums, strides, values, rank, armValues);
      if (pulls === 1) second[sums.indexOf(1)] = armValues.indexOf(values[rank]);
      advance(sums);
    }
  }
  const [first] = ranking([...armValues]);
  const errorBound = 8 * Number.EPSILON * horizon * Math.min(horizon, 1 / (1 - discount));
  return {
    armValues: [...armValues],
    first,
    afterSuccess: second[2 * first],
    afterFailure: second[2 * first + 1],
    errorBound,
  };
}

/** Fills in what pulling each arm is worth, and gives the most. */
function weighArms(
  beliefs: readonly Belief[],
  discount: number,
  sums: Uint32Array,
  strides: readonly Uint32Array[],
  values: Float64Array,
  rank: number,
  armValues: Float64Array,
): number {
  let [best, next] = [0, rank];
  for (let arm = beliefs.length - 1; arm >= 0; arm--) {
    const part = 2 * arm;
    const before = arm > 0 ? sums[part - 1] : 0;
    const { alpha, beta } = beliefs[arm];
    const chance = (alpha + (sums[part] - before)) / (alpha + beta + (sums[part + 1] - before));
    if (part + 1 < strides.length) next += strides[part + 1][sums[part + 1]];
    const failed = values[next];
    next += strides[part][sums[part]];
    armValues[arm] = chance + discount * (chance * values[next] + (1 - chance) * failed);
    if (armValues[arm] > best) best = armValues[arm];
  }
  return best;
}

/** Moves to the running sums of the next rank. */
function advance(sums: Uint32Array): void {
  let part = 0;
  while (part < sums.length - 2 && sums[part] === sums[part + 1]) sums[part++] = 0;
  sums[part]++;
}
