import { float, index, setFloat } from "./memory";

/** out = a·x + b·y + shift. */
export function combine(count: u32, out: usize, a: f64, x: usize, b: f64, y: usize, shift: f64): void {
  const end = (<usize>(count & ~1)) << 3;
  for (let at: usize = 0; at < end; at += 16) {
    const sum = f64x2.add(f64x2.mul(f64x2.splat(a), v128.load(x + at)), f64x2.mul(f64x2.splat(b), v128.load(y + at)));
    v128.store(out + at, f64x2.add(sum, f64x2.splat(shift)));
  }
  if (count & 1) setFloat(out, count - 1, a * float(x, count - 1) + b * float(y, count - 1) + shift);
}

/** out = x·y, entry by entry. */
export function multiply(count: u32, out: usize, x: usize, y: usize): void {
  for (let i: u32 = 0; i < count; i++) setFloat(out, i, float(x, i) * float(y, i));
}

export function countDifferences(count: u32, one: usize, other: usize): u32 {
  let differences: u32 = 0;
  for (let i: u32 = 0; i < count; i++) differences += <u32>(index(one, i) !== index(other, i));
  return differences;
}
