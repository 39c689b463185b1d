// Raw arrays. A row's targets are stored as byte offsets into a vector, which saves a shift on each transition.

export function index(array: usize, i: u32): u32 {
  return load<u32>(array + ((<usize>i) << 2));
}

export function setIndex(array: usize, i: u32, value: u32): void {
  store<u32>(array + ((<usize>i) << 2), value);
}

export function float(array: usize, i: u32): f64 {
  return load<f64>(array + ((<usize>i) << 3));
}

export function setFloat(array: usize, i: u32, value: f64): void {
  store<f64>(array + ((<usize>i) << 3), value);
}

// @inline
export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Σ weight × value over the entries from `from` up to `to`, two at a time. */
// @inline
export function dot(targets: usize, weights: usize, from: u32, to: u32, values: usize): f64 {
  let target = targets + ((<usize>from) << 2);
  let weight = weights + ((<usize>from) << 3);
  let left = to - from;
  let sum = f64x2.splat(0);
  if (left & 1) {
    sum = f64x2.mul(v128.load64_zero(values + load<u32>(target)), v128.load64_zero(weight));
    target += 4;
    weight += 8;
  }
  for (left >>= 1; left; left--) {
    const pair = v128.load64_lane(values + load<u32>(target, 4), v128.load64_zero(values + load<u32>(target)), 1);
    sum = f64x2.add(sum, f64x2.mul(pair, v128.load(weight)));
    target += 8;
    weight += 16;
  }
  return sumLanes(sum);
}

/** Writes the least change and value, then the greatest, of the states from `from` up to `to`. */
export function measure(from: u32, to: u32, result: usize, values: usize, next: usize): void {
  let leastChange = f64x2.splat(Infinity);
  let mostChange = f64x2.splat(-Infinity);
  let least = leastChange;
  let most = mostChange;
  for (let state = from; state < to; state += 2) {
    const at = (<usize>state) << 3;
    const isPair = state + 1 < to;
    const value = isPair ? v128.load(values + at) : v128.load64_splat(values + at);
    const change = f64x2.sub(isPair ? v128.load(next + at) : v128.load64_splat(next + at), value);
    leastChange = f64x2.pmin(leastChange, change);
    mostChange = f64x2.pmax(mostChange, change);
    least = f64x2.pmin(least, value);
    most = f64x2.pmax(most, value);
  }
  setFloat(result, 0, min(f64x2.extract_lane(leastChange, 0), f64x2.extract_lane(leastChange, 1)));
  setFloat(result, 1, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  setFloat(result, 2, max(f64x2.extract_lane(mostChange, 0), f64x2.extract_lane(mostChange, 1)));
  setFloat(result, 3, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)));
}
