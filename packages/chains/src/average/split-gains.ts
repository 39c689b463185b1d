// The gain of a state that can end in several closed classes is a mean of theirs: Pg = g.
import type { SparseRows, Work } from "@mdpkit/core";
import type { LinearSystem } from "@mdpkit/kernel";
import type { ChainClasses } from "../structure/classes.js";
import { refineValues } from "../wide/refine.js";
import { wideResiduals } from "../wide/residuals.js";
import { WideVector } from "../wide/wide-vector.js";

/** Covers the rounding of the few operations that put a bound together. */
const MARGIN = 1 + 1e-12;

/**
 * Fills in the gain where `isSplit` is 1, from that of the other states, which `system` holds. Returns how far it can
 * be from the exact mean: at most the range of the gains within reach, and at most the residual times the moves left.
 */
export function* splitGains(
  chain: SparseRows,
  classes: ChainClasses,
  system: LinearSystem,
  isSplit: Uint8Array,
  gain: WideVector,
): Work<number> {
  const [lowest, highest] = [-1, 1].map((sign) => extremesInReach(classes, isSplit, gain, sign));
  const active = isSplit.map((flag, state) =>
    flag === 1 && gain.less(highest[state], gain, lowest[state]) > 0 ? 1 : 0,
  );
  for (let state = 0; state < isSplit.length; state++) gain.take(state, gain, lowest[state]);
  if (!active.includes(1)) return 0;

  yield* refineValues(chain, system, gain, { active, tolerance: 0 });
  for (let state = 0; state < active.length; state++) {
    if (gain.less(state, gain, lowest[state]) < 0) gain.take(state, gain, lowest[state]);
    if (gain.less(state, gain, highest[state]) > 0) gain.take(state, gain, highest[state]);
  }
  const { values, errors, moves } = wideResiduals(chain, gain);
  const times = new WideVector(active.length);
  const timing = { active, tolerance: 0.25, gain: new WideVector(active.length) };
  const check = yield* refineValues({ ...chain, rewards: moves }, system, times, timing);
  let perMove = 0;
  for (let state = 0; state < active.length; state++) {
    if (active[state] === 0) continue;
    // Where t − Pt is at least half the chance of a move, no more than 2t moves are to be expected.
    const isTimed = check.values[state] + check.errors[state] <= moves[state] / 2;
    perMove = Math.max(perMove, isTimed ? (Math.abs(values[state]) + errors[state]) / moves[state] : Infinity);
  }
  let error = 0;
  for (let state = 0; state < active.length; state++) {
    if (active[state] === 0) continue;
    const range = gain.less(highest[state], gain, lowest[state]) + 4 * Number.EPSILON ** 2 * Math.abs(gain.high[state]);
    error = Math.max(error, perMove < Infinity ? Math.min(range, 2 * perMove * times.high[state]) : range);
  }
  return error * MARGIN;
}

/** For each state: the state that is not split, of those that it can reach, whose gain times `sign` is greatest. */
function extremesInReach(classes: ChainClasses, isSplit: Uint8Array, gain: WideVector, sign: number): Uint32Array {
  const { count, starts, members, componentOf, graph } = classes;
  const extremes = new Uint32Array(members.length);
  for (let component = 0; component < count; component++) {
    let best = -1;
    for (let i = starts[component]; i < starts[component + 1] && isSplit[members[i]] === 1; i++) {
      for (let edge = graph.offsets[members[i]]; edge < graph.offsets[members[i] + 1]; edge++) {
        if (componentOf[graph.targets[edge]] === component) continue;
        const candidate = extremes[graph.targets[edge]];
        if (best < 0 || sign * gain.less(candidate, gain, best) > 0) best = candidate;
      }
    }
    for (let i = starts[component]; i < starts[component + 1]; i++) extremes[members[i]] = best < 0 ? members[i] : best;
  }
  return extremes;
}
