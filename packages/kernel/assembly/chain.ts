// A compact copy of one rule's rows, which an evaluation reads many times.
import { rowOfChoice } from "./layout";
import { dot, float, index, measure, setFloat, setIndex } from "./memory";

/** The choice of a state whose slot holds no row yet. */
const NONE: u32 = 0xffffffff;

function rowLength(choice: u32, rowOf: usize, offsets: usize): u32 {
  const row = rowOfChoice(rowOf, choice);
  return index(offsets, row + 1) - index(offsets, row);
}

/**
 * Gives each state a slot for its row, unless those that they have will do, and returns the entries that the slots
 * take. A slot fits all of the state's rows where that wastes little, so that a later rule need only copy its changes.
 */
export function sizeChain(
  count: u32,
  rule: usize,
  loaded: usize,
  stateOffsets: usize,
  rowOf: usize,
  offsets: usize,
  slots: usize,
): u32 {
  let needed: u32 = 0;
  let fits = index(loaded, 0) !== NONE;
  for (let state: u32 = 0; state < count; state++) {
    const length = rowLength(index(rule, state), rowOf, offsets);
    needed += length;
    if (length > index(slots, state + 1) - index(slots, state)) fits = false;
  }
  if (fits && index(slots, count) <= needed + needed / 2) return index(slots, count);

  let size: u32 = 0;
  for (let state: u32 = 0; state < count; state++) {
    const own = rowLength(index(rule, state), rowOf, offsets);
    let longest = own;
    for (let choice = index(stateOffsets, state); choice < index(stateOffsets, state + 1); choice++) {
      longest = max(longest, rowLength(choice, rowOf, offsets));
    }
    setIndex(slots, state, size);
    setIndex(loaded, state, NONE);
    size += min(longest, own + own / 4 + 1);
  }
  setIndex(slots, count, size);
  return size;
}

export function copyChain(
  from: u32,
  to: u32,
  _result: usize,
  rule: usize,
  loaded: usize,
  rowOf: usize,
  offsets: usize,
  targets: usize,
  weights: usize,
  rewards: usize,
  slots: usize,
  chainTargets: usize,
  chainWeights: usize,
  chainRewards: usize,
): void {
  for (let state = from; state < to; state++) {
    const choice = index(rule, state);
    setFloat(chainRewards, state, float(rewards, choice));
    if (choice === index(loaded, state)) continue;
    setIndex(loaded, state, choice);
    const row = rowOfChoice(rowOf, choice);
    const end = index(offsets, row + 1);
    let t = index(offsets, row);
    let at = index(slots, state);
    // Few instructions to a row let the processor fetch several scattered rows at once.
    for (; t + 4 <= end; t += 4, at += 4) {
      v128.store(chainTargets + (at << 2), v128.load(targets + (t << 2)));
      v128.store(chainWeights + (at << 3), v128.load(weights + (t << 3)));
      v128.store(chainWeights + (at << 3), v128.load(weights + (t << 3), 16), 16);
    }
    for (; t < end; t++, at++) {
      setIndex(chainTargets, at, index(targets, t));
      setFloat(chainWeights, at, float(weights, t));
    }
    for (const last = index(slots, state + 1); at < last; at++) {
      setIndex(chainTargets, at, state << 3);
      setFloat(chainWeights, at, 0);
    }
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
