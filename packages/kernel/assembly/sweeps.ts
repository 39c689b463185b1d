// Bellman sweeps. Each takes a range of states or rows, so that threads can share the work.
import { rowOfChoice } from "./layout";
import { dot, float, index, measure, setFloat, setIndex } from "./memory";

export function sweep(
  from: u32,
  to: u32,
  result: usize,
  stateOffsets: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  values: usize,
  discount: f64,
  next: usize,
  rule: usize,
): void {
  let choice = index(stateOffsets, from);
  let start = index(offsets, choice);
  for (let state = from; state < to; state++) {
    // The maximum is kept in a vector lane, where taking it needs no branch.
    let best = f64x2.splat(-Infinity);
    let bestChoice = choice;
    for (const last = index(stateOffsets, state + 1); choice < last; choice++) {
      const end = index(offsets, choice + 1);
      const reward = float(rewards, choice);
      if (reward > -Infinity) {
        const q = reward + discount * dot(targets, weights, start, end, values);
        bestChoice = select<u32>(choice, bestChoice, q > f64x2.extract_lane(best, 0));
        best = f64x2.pmax(best, f64x2.splat(q));
      }
      start = end;
    }
    setFloat(next, state, f64x2.extract_lane(best, 0));
    setIndex(rule, state, bestChoice);
  }
  measure(from, to, result, values, next);
}

/** The mean of `values` under each row. */
export function expect(
  from: u32,
  to: u32,
  _result: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  values: usize,
  means: usize,
): void {
  for (let row = from; row < to; row++) {
    setFloat(means, row, dot(targets, weights, index(offsets, row), index(offsets, row + 1), values));
  }
}

/** The sweep, given each row's mean. With no `means`, it maximises the rewards alone. */
export function sweepMeans(
  from: u32,
  to: u32,
  result: usize,
  stateOffsets: usize,
  rowOf: usize,
  means: usize,
  rewards: usize,
  values: usize,
  discount: f64,
  next: usize,
  rule: usize,
): void {
  let choice = index(stateOffsets, from);
  for (let state = from; state < to; state++) {
    let best = f64x2.splat(-Infinity);
    let bestChoice = choice;
    for (const last = index(stateOffsets, state + 1); choice < last; choice++) {
      let q = float(rewards, choice);
      if (means) q += discount * float(means, index(rowOf, choice));
      bestChoice = select<u32>(choice, bestChoice, q > f64x2.extract_lane(best, 0));
      best = f64x2.pmax(best, f64x2.splat(q));
    }
    setFloat(next, state, f64x2.extract_lane(best, 0));
    setIndex(rule, state, bestChoice);
  }
  measure(from, to, result, values, next);
}

/** r + λPv for a range of choices. Where rows are shared, their `means` are given. */
export function choiceValues(
  from: u32,
  to: u32,
  _result: usize,
  rowOf: usize,
  means: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  values: usize,
  discount: f64,
  q: usize,
): void {
  for (let choice = from; choice < to; choice++) {
    let value = float(rewards, choice);
    if (value > -Infinity) {
      value +=
        discount *
        (rowOf
          ? float(means, index(rowOf, choice))
          : dot(targets, weights, index(offsets, choice), index(offsets, choice + 1), values));
    }
    setFloat(q, choice, value);
  }
}

export function choiceMean(
  choice: u32,
  rowOf: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  values: usize,
): f64 {
  const row = rowOfChoice(rowOf, choice);
  return dot(targets, weights, index(offsets, row), index(offsets, row + 1), values);
}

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
