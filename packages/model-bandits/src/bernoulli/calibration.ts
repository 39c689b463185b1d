// A Bernoulli arm's Gittins index: the charge for each pull at which pulling, with the right to retire, is worth 0.
// Learning is cut off at a depth, and the charge found by Newton's method, which climbs to it from below.
import { breathe, requireAtMost } from "@mdpkit/core";
import type { Belief } from "./beliefs.js";

export interface Calibrated {
  readonly index: number;
  readonly errorBound: number;
}

const MOST_NODES = 5e9;
const MOST_NEWTON_STEPS = 50;

/** The least error that rounding lets be proved: a few roundings of 1/(1 − discount) at each discounted level. */
export function roundingFloor(discount: number): number {
  return (16 * Number.EPSILON) / (1 - discount) ** 2;
}

export async function calibrate(
  belief: Belief,
  discount: number,
  target: number,
  signal?: AbortSignal,
): Promise<Calibrated> {
  const { alpha, beta } = belief;
  // Being told the truth at the cut-off would add, each period, at most half the belief's standard deviation.
  const lostBeyond = (depth: number): number =>
    discount ** depth / (4 * Math.sqrt(alpha + beta + depth) * (1 - discount));
  let depth = 1;
  while (lostBeyond(depth) > target) depth = Math.ceil(1.02 * depth);
  requireAtMost((depth * (depth + 1)) / 2, MOST_NODES, "beliefs", "Use a lower discount, or a larger epsilon.");

  let index = alpha / (alpha + beta);
  let surplus = 0;
  // A shallower search gives a lower bound cheaply, and so a good start.
  for (const share of [1 / 16, 1 / 4, 1]) {
    for (let step = 1; ; step++) {
      const pulled = await pullOrRetire(belief, discount, index, Math.ceil(share * depth), signal);
      surplus = Math.abs(pulled.surplus);
      if (surplus <= target + roundingFloor(discount) || step === MOST_NEWTON_STEPS) break;
      index += pulled.surplus / pulled.pulls;
    }
  }
  // The first pull is forced, so the surplus falls at least as fast as the charge rises.
  return { index, errorBound: surplus + lostBeyond(depth) + roundingFloor(discount) };
}

/** The best discounted surplus over the charge, with one pull or more, and the discounted pulls that earn it. */
async function pullOrRetire(
  belief: Belief,
  discount: number,
  charge: number,
  depth: number,
  signal?: AbortSignal,
): Promise<{ surplus: number; pulls: number }> {
  // By the number of successes so far.
  const [surplus, pulls] = [new Float64Array(depth + 1), new Float64Array(depth + 1)];
  for (let successes = 0; successes <= depth; successes++) {
    const gain = (belief.alpha + successes) / (belief.alpha + belief.beta + depth) - charge;
    surplus[successes] = Math.max(0, gain) / (1 - discount);
    pulls[successes] = gain > 0 ? 1 / (1 - discount) : 0;
  }
  let firstLive = 0;
  for (let level = depth - 1; level >= 0; level--) {
    if (level % 64 === 0) await breathe(signal);
    firstLive = stepBack(belief, discount, charge, level, Math.max(0, firstLive - 1), surplus, pulls);
  }
  return { surplus: surplus[0], pulls: pulls[0] };
}

/**
 * Gives the fewest successes at which the arm is kept. Below `from` it retires unseen: those beliefs have no more to
 * gain from one pull than a belief that retired a level on, and lead only to beliefs that retire.
 */
function stepBack(
  { alpha, beta }: Belief,
  discount: number,
  charge: number,
  level: number,
  from: number,
  surplus: Float64Array,
  pulls: Float64Array,
): number {
  const scale = 1 / (alpha + beta + level);
  let firstLive = level + 1;
  for (let s = level === 0 ? 0 : from; s <= level; s++) {
    const chance = (alpha + s) * scale;
    const worth = chance - charge + discount * (chance * surplus[s + 1] + (1 - chance) * surplus[s]);
    const isKept = worth > 0 || level === 0;
    surplus[s] = isKept ? worth : 0;
    pulls[s] = isKept ? 1 + discount * (chance * pulls[s + 1] + (1 - chance) * pulls[s]) : 0;
    if (isKept && s < firstLive) firstLive = s;
  }
  return firstLive;
}
