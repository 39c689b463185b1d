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

// @inline
function twoProducts(target: usize, weight: usize, values: usize): v128 {
  const pair = v128.load64_lane(values + load<u32>(target, 4), v128.load64_zero(values + load<u32>(target)), 1);
  return f64x2.mul(pair, v128.load(weight));
}

/** Σ weight × value over the entries from `from` up to `to`. The last four are written out: most rows are that short. */
// @inline
export function dot(targets: usize, weights: usize, from: u32, to: u32, values: usize): f64 {
  let target = targets + ((<usize>from) << 2);
  let weight = weights + ((<usize>from) << 3);
  let left = to - from;
  let sum: f64 = 0;
  if (left > 4) {
    let sums = f64x2.splat(0);
    do {
      sums = f64x2.add(
        sums,
        f64x2.add(twoProducts(target, weight, values), twoProducts(target + 8, weight + 16, values)),
      );
      target += 16;
      weight += 32;
      left -= 4;
    } while (left > 4);
    sum = sumLanes(sums);
  }
  if (left === 0) return sum;
  sum += load<f64>(weight) * load<f64>(values + load<u32>(target));
  if (left === 1) return sum;
  sum += load<f64>(weight, 8) * load<f64>(values + load<u32>(target, 4));
  if (left === 2) return sum;
  sum += load<f64>(weight, 16) * load<f64>(values + load<u32>(target, 8));
  if (left === 3) return sum;
  return sum + load<f64>(weight, 24) * load<f64>(values + load<u32>(target, 12));
}

/** Writes the least change and value, then the greatest, of the states from `from` up to `to`. */
export function measure(from: u32, to: u32, result: usize, values: usize, next: usize): void {
  // Starting from the last state covers an odd count.
  let least = f64x2.splat(float(values, to - 1));
  let leastChange = f64x2.sub(f64x2.splat(float(next, to - 1)), least);
  let most = least;
  let mostChange = leastChange;
  for (let at = (<usize>from) << 3, end = (<usize>(to - 1)) << 3; at < end; at += 16) {
    const value = v128.load(values + at);
    const change = f64x2.sub(v128.load(next + at), value);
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
