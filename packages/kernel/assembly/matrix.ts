// I − λP, each row divided by its pivot in an incomplete factorisation that changes the diagonal only, and split as
// D − L − U. One pair of arrays holds L from the front and U from the back, so both solves read forwards.
// Row i has L in [lower[i], lower[i+1]) and U in [upper[i+1], upper[i]). Its `leak` is its sum, kept apart because
// finding it by subtraction would lose it all in a nearly singular system.
import { dot, float, index, setFloat, setIndex } from "./memory";

/** Longer rows are not searched for an entry's mirror image; their pivots are a little too large, which is safe. */
const LONGEST_SEARCH: u32 = 16;

export function splitMatrix(
  count: u32,
  rowOffsets: usize,
  rowTargets: usize,
  rowWeights: usize,
  discount: f64,
  held: usize,
  lower: usize,
  upper: usize,
  targets: usize,
  weights: usize,
  diagonal: usize,
  leaks: usize,
  scales: usize,
): void {
  let front: u32 = 0;
  let back = index(rowOffsets, count);
  setIndex(lower, 0, front);
  setIndex(upper, 0, back);
  for (let row: u32 = 0; row < count; row++) {
    const isHeld = held !== 0 && load<u8>(held + row) !== 0;
    let leak = isHeld ? 1 : 1 - discount;
    let moves: f64 = 0;
    let returns: f64 = 0;
    const end: u32 = isHeld ? 0 : index(rowOffsets, row + 1);
    for (let t = index(rowOffsets, row); t < end; t++) {
      const column = index(rowTargets, t) >> 3;
      const weight = discount * float(rowWeights, t);
      if (column === row || weight === 0) continue;
      if (held !== 0 && load<u8>(held + column) !== 0) {
        leak += weight;
        continue;
      }
      moves += weight;
      const at = column < row ? front++ : --back;
      setIndex(targets, at, column << 3);
      setFloat(weights, at, weight);
      if (column > row || index(upper, column) - index(upper, column + 1) > LONGEST_SEARCH) continue;
      for (let u = index(upper, column + 1); u < index(upper, column); u++) {
        if (index(targets, u) === row << 3) returns += weight * float(weights, u);
      }
    }
    const whole = leak + moves;
    const scale = whole > 1e-300 ? 1 / max(whole - returns, 1e-6 * whole) : 1;
    for (let t = index(lower, row); t < front; t++) setFloat(weights, t, float(weights, t) * scale);
    for (let t = back; t < index(upper, row); t++) setFloat(weights, t, float(weights, t) * scale);
    setIndex(lower, row + 1, front);
    setIndex(upper, row + 1, back);
    setFloat(diagonal, row, whole * scale);
    setFloat(leaks, row, leak * scale);
    setFloat(scales, row, isHeld ? 0 : scale);
  }
}

/** out = b − Ax, summed over differences. Writes the largest |out| and |x|, and the largest |out| unscaled. */
export function residual(
  count: u32,
  result: usize,
  lower: usize,
  upper: usize,
  targets: usize,
  weights: usize,
  leaks: usize,
  scales: usize,
  b: usize,
  x: usize,
  out: usize,
): void {
  let largest: f64 = 0;
  let size: f64 = 0;
  let unscaled: f64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const own = float(x, row);
    let sum = float(b, row) - float(leaks, row) * own;
    for (let t = index(lower, row); t < index(lower, row + 1); t++) {
      sum += float(weights, t) * (load<f64>(x + index(targets, t)) - own);
    }
    for (let t = index(upper, row + 1); t < index(upper, row); t++) {
      sum += float(weights, t) * (load<f64>(x + index(targets, t)) - own);
    }
    setFloat(out, row, sum);
    // Comparisons that a NaN passes, so that it shows.
    if (!(abs(sum) <= largest)) largest = max(largest, abs(sum));
    if (abs(own) > size) size = abs(own);
    if (abs(sum) > unscaled * float(scales, row)) unscaled = abs(sum) / float(scales, row);
  }
  setFloat(result, 0, largest);
  setFloat(result, 1, size);
  setFloat(result, 2, unscaled);
}

/** out = (I − L)⁻¹ x. */
export function solveLower(count: u32, lower: usize, targets: usize, weights: usize, x: usize, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    setFloat(out, row, float(x, row) + dot(targets, weights, index(lower, row), index(lower, row + 1), out));
  }
}

/** out = (I − U)⁻¹ x. */
export function solveUpper(count: u32, upper: usize, targets: usize, weights: usize, x: usize, out: usize): void {
  for (let row = count; row-- > 0; ) {
    setFloat(out, row, float(x, row) + dot(targets, weights, index(upper, row + 1), index(upper, row), out));
  }
}

/**
 * out = (I − L)⁻¹ A (I − U)⁻¹ x, by Eisenstat's identity, which needs no product with A. Writes out·against and
 * out·out.
 */
export function applyPreconditioned(
  count: u32,
  result: usize,
  lower: usize,
  upper: usize,
  targets: usize,
  weights: usize,
  diagonal: usize,
  x: usize,
  scratch: usize,
  out: usize,
  against: usize,
): void {
  solveUpper(count, upper, targets, weights, x, scratch);
  let product: f64 = 0;
  let square: f64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const above = float(scratch, row);
    const own = float(x, row) + (float(diagonal, row) - 2) * above;
    const sum = own + dot(targets, weights, index(lower, row), index(lower, row + 1), scratch);
    setFloat(scratch, row, sum);
    const value = above + sum;
    setFloat(out, row, value);
    product += value * float(against, row);
    square += value * value;
  }
  setFloat(result, 0, product);
  setFloat(result, 1, square);
}
