// Sweeps by a splitting (6.3.3), which cannot be shared among threads.
import { rowOfChoice } from "./layout";
import { dot, float, index, setFloat, setIndex } from "./memory";

/**
 * Gauss-Seidel where `next` is `values`, and Jacobi where `solveLoops` is set (6.3.3). It visits `count` states, those
 * of `order` if there is one.
 */
export function relax(
  count: u32,
  order: usize,
  result: usize,
  stateOffsets: usize,
  rowOf: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  values: usize,
  discount: f64,
  next: usize,
  rule: usize,
  solveLoops: bool,
): void {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let i: u32 = 0; i < count; i++) {
    const state = order ? index(order, i) : i;
    const old = float(values, state);
    let best = f64x2.splat(-Infinity);
    let choice = index(stateOffsets, state);
    let bestChoice = choice;
    for (const last = index(stateOffsets, state + 1); choice < last; choice++) {
      let q = float(rewards, choice);
      if (q === -Infinity) continue;
      const row = rowOfChoice(rowOf, choice);
      const end = index(offsets, row + 1);
      if (solveLoops) {
        let sum: f64 = 0;
        let leaves: f64 = 0;
        let loops = false;
        for (let t = index(offsets, row); t < end; t++) {
          const target = index(targets, t);
          if (target === state << 3) loops = true;
          else {
            sum += float(weights, t) * load<f64>(values + target);
            leaves += float(weights, t);
          }
        }
        q += discount * sum;
        if (loops) {
          // Undiscounted, a pure loop cannot be solved out, and takes one plain step.
          const pivot = 1 - discount + discount * leaves;
          q = pivot > 0 ? q / pivot : q + old;
        }
      } else q += discount * dot(targets, weights, index(offsets, row), end, values);
      bestChoice = select<u32>(choice, bestChoice, q > f64x2.extract_lane(best, 0));
      best = f64x2.pmax(best, f64x2.splat(q));
    }
    const value = f64x2.extract_lane(best, 0);
    setFloat(next, state, value);
    setIndex(rule, state, bestChoice);
    least = f64x2.pmin(least, f64x2(value - old, old));
    most = f64x2.pmax(most, f64x2(value - old, old));
  }
  v128.store(result, least);
  v128.store(result, most, 16);
}

/** A new level is quiet until the levels beyond it have had their first updates. */
const FEWEST_ROUNDS: u32 = 5;

/**
 * Gauss-Seidel on a front that moves through the levels of `order`, one further each round. The hindmost level leaves
 * once it changes by no more than `tolerance`, or has had `depth` rounds. `ends` has, for each level, the level after
 * its component, which the front does not pass until the component is done.
 *
 * `front` holds the hindmost level, the one after the foremost, and the hindmost's rounds. It stops after about
 * `budget` updates, and returns how many it made.
 */
export function relaxFront(
  front: usize,
  budget: u32,
  levelCount: u32,
  levels: usize,
  ends: usize,
  tolerance: f64,
  depth: u32,
  order: usize,
  result: usize,
  stateOffsets: usize,
  rowOf: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  values: usize,
  discount: f64,
  rule: usize,
): u32 {
  let back = index(front, 0);
  let ahead = index(front, 1);
  let rounds = index(front, 2);
  let updates: u32 = 0;
  while (back < levelCount && updates < budget) {
    const end = index(ends, back);
    if (ahead === back) rounds = 0;
    const isAlone = ahead === back && index(levels, end) - index(levels, back) === 1;
    if (ahead < end) ahead++;
    rounds++;
    let isSettled = true;
    for (let level = back; level < ahead; level++) {
      const from = index(levels, level);
      // Past the first level that stays, the changes are of no interest, and one call does the rest.
      const count = index(levels, isSettled ? level + 1 : ahead) - from;
      relax(
        count,
        order + ((<usize>from) << 2),
        result,
        stateOffsets,
        rowOf,
        offsets,
        targets,
        weights,
        rewards,
        values,
        discount,
        values,
        rule,
        true,
      );
      updates += count;
      if (!isSettled) break;
      const isQuiet = rounds >= FEWEST_ROUNDS && max(-float(result, 0), float(result, 2)) <= tolerance;
      isSettled = isAlone || isQuiet || rounds >= depth;
      if (isSettled) {
        back++;
        if (rounds > 0) rounds--;
      }
    }
  }
  setIndex(front, 0, back);
  setIndex(front, 1, ahead);
  setIndex(front, 2, rounds);
  return updates;
}
