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
 * The sweep, but a state whose choice led the others by more than `drift` is left as it is in `next` and `rule`.
 * `margins` holds what is left of each lead.
 */
export function sweepContested(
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
  margins: usize,
  drift: f64,
): void {
  for (let state = from; state < to; state++) {
    const margin = float(margins, state) - drift;
    setFloat(margins, state, margin);
    if (margin > 0) continue;
    let choice = index(stateOffsets, state);
    let bestChoice = choice;
    let best = f64x2.splat(-Infinity);
    let second = best;
    for (const last = index(stateOffsets, state + 1); choice < last; choice++) {
      const mean = dot(targets, weights, index(offsets, choice), index(offsets, choice + 1), values);
      const q = float(rewards, choice) + discount * mean;
      bestChoice = select<u32>(choice, bestChoice, q > f64x2.extract_lane(best, 0));
      second = f64x2.pmax(second, f64x2.pmin(best, f64x2.splat(q)));
      best = f64x2.pmax(best, f64x2.splat(q));
    }
    setFloat(next, state, f64x2.extract_lane(best, 0));
    setFloat(margins, state, f64x2.extract_lane(f64x2.sub(best, second), 0));
    setIndex(rule, state, bestChoice);
  }
  measure(from, to, result, values, next);
}
