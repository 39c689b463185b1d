// A compact copy of one rule's rows, which an evaluation reads many times.
import { rowOfChoice } from "./layout";
import { dot, float, index, measure, setFloat, setIndex } from "./memory";

/** Fills in where each state's row will start, and returns the number of entries. */
export function sizeChain(count: u32, rule: usize, rowOf: usize, offsets: usize, chainOffsets: usize): u32 {
  let size: u32 = 0;
  for (let state: u32 = 0; state < count; state++) {
    const row = rowOfChoice(rowOf, index(rule, state));
    setIndex(chainOffsets, state, size);
    size += index(offsets, row + 1) - index(offsets, row);
  }
  setIndex(chainOffsets, count, size);
  return size;
}

export function copyChain(
  from: u32,
  to: u32,
  _result: usize,
  rule: usize,
  rowOf: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  chainOffsets: usize,
  chainTargets: usize,
  chainWeights: usize,
  chainRewards: usize,
): void {
  let at = index(chainOffsets, from);
  for (let state = from; state < to; state++) {
    const choice = index(rule, state);
    let t = index(offsets, rowOfChoice(rowOf, choice));
    for (const end = index(chainOffsets, state + 1); at < end; at++, t++) {
      setIndex(chainTargets, at, index(targets, t));
      setFloat(chainWeights, at, float(weights, t));
    }
    setFloat(chainRewards, state, float(rewards, choice));
  }
}

/** r + λPv. Where `rewards` is 0, it is λPv. */
export function step(
  from: u32,
  to: u32,
  result: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  values: usize,
  discount: f64,
  next: usize,
): void {
  for (let state = from; state < to; state++) {
    const mean = dot(targets, weights, index(offsets, state), index(offsets, state + 1), values);
    setFloat(next, state, (rewards ? float(rewards, state) : 0) + discount * mean);
  }
  measure(from, to, result, values, next);
}

/** The same step in place, in state order. */
export function stepInPlace(
  count: u32,
  result: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  values: usize,
  discount: f64,
): void {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let state: u32 = 0; state < count; state++) {
    const old = float(values, state);
    const mean = dot(targets, weights, index(offsets, state), index(offsets, state + 1), values);
    const value = float(rewards, state) + discount * mean;
    setFloat(values, state, value);
    least = f64x2.pmin(least, f64x2(value - old, old));
    most = f64x2.pmax(most, f64x2(value - old, old));
  }
  v128.store(result, least);
  v128.store(result, most, 16);
}
