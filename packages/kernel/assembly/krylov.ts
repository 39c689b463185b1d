// The vector updates of BiCGSTAB, fused. Their vectors are padded with a zero to an even length.
import { setFloat, sumLanes } from "./memory";

/** Writes x·y and x·x. */
export function products(count: u32, result: usize, x: usize, y: usize): void {
  let product = f64x2.splat(0);
  let square = product;
  for (let at: usize = 0; at < (<usize>count) << 3; at += 16) {
    product = f64x2.add(product, f64x2.mul(v128.load(x + at), v128.load(y + at)));
    square = f64x2.add(square, f64x2.mul(v128.load(x + at), v128.load(x + at)));
  }
  setFloat(result, 0, sumLanes(product));
  setFloat(result, 1, sumLanes(square));
}

/** p = r + β(p − ωv). */
export function turnDirection(count: u32, p: usize, r: usize, v: usize, beta: f64, omega: f64): void {
  for (let at: usize = 0; at < (<usize>count) << 3; at += 16) {
    const kept = f64x2.sub(v128.load(p + at), f64x2.mul(f64x2.splat(omega), v128.load(v + at)));
    v128.store(p + at, f64x2.add(v128.load(r + at), f64x2.mul(f64x2.splat(beta), kept)));
  }
}

/** y += αp + ωr, then r −= ωt. Writes r·shadow and r·r. */
export function advance(
  count: u32,
  result: usize,
  y: usize,
  p: usize,
  r: usize,
  t: usize,
  shadow: usize,
  alpha: f64,
  omega: f64,
): void {
  let product = f64x2.splat(0);
  let square = product;
  for (let at: usize = 0; at < (<usize>count) << 3; at += 16) {
    const before = v128.load(r + at);
    const move = f64x2.add(f64x2.mul(f64x2.splat(alpha), v128.load(p + at)), f64x2.mul(f64x2.splat(omega), before));
    v128.store(y + at, f64x2.add(v128.load(y + at), move));
    const after = f64x2.sub(before, f64x2.mul(f64x2.splat(omega), v128.load(t + at)));
    v128.store(r + at, after);
    product = f64x2.add(product, f64x2.mul(after, v128.load(shadow + at)));
    square = f64x2.add(square, f64x2.mul(after, after));
  }
  setFloat(result, 0, sumLanes(product));
  setFloat(result, 1, sumLanes(square));
}

/** Seeded noise in (−1, 1). */
export function fillNoise(count: u32, out: usize, seed: u32): void {
  let bits = seed * 0x9e3779b1 + 1;
  for (let i: u32 = 0; i < count; i++) {
    bits ^= bits << 13;
    bits ^= bits >> 17;
    bits ^= bits << 5;
    setFloat(out, i, <f64>(<i32>bits) / 2147483648.0);
  }
}
