// The halves of a two-grid cycle on the matrix of matrix.ts: Gauss-Seidel forwards, a correction that is constant on
// each group of states, and Gauss-Seidel backwards.
import { dot, float, index, setFloat, setIndex } from "./memory";

/** The groups' own matrix, all of it stored as if below the diagonal. `slots` is scratch, a word for each group. */
export function aggregateMatrix(
  groupCount: u32,
  starts: usize,
  members: usize,
  groupOf: usize,
  slots: usize,
  lower: usize,
  upper: usize,
  targets: usize,
  weights: usize,
  leaks: usize,
  groupLower: usize,
  groupTargets: usize,
  groupWeights: usize,
  groupLeaks: usize,
): void {
  let at: u32 = 0;
  for (let group: u32 = 0; group < groupCount; group++) setIndex(slots, group, 0);
  for (let group: u32 = 0; group < groupCount; group++) {
    const first = at;
    let leak: f64 = 0;
    setIndex(groupLower, group, first);
    for (let member = index(starts, group); member < index(starts, group + 1); member++) {
      const row = index(members, member);
      leak += float(leaks, row);
      for (let half: u32 = 0; half < 2; half++) {
        const end = half ? index(upper, row) : index(lower, row + 1);
        for (let t = half ? index(upper, row + 1) : index(lower, row); t < end; t++) {
          const other = index(groupOf, index(targets, t) >> 3);
          if (other === group) continue;
          if (index(slots, other) <= first) {
            setIndex(groupTargets, at, other << 3);
            setFloat(groupWeights, at++, 0);
            setIndex(slots, other, at);
          }
          const slot = index(slots, other) - 1;
          setFloat(groupWeights, slot, float(groupWeights, slot) + float(weights, t));
        }
      }
    }
    setFloat(groupLeaks, group, leak);
  }
  setIndex(groupLower, groupCount, at);
}

/** e = (D − L)⁻¹x, and adds each state's residual, which is Ue, to its group's `sums`. */
export function descend(
  count: u32,
  lower: usize,
  upper: usize,
  targets: usize,
  weights: usize,
  diagonal: usize,
  groupOf: usize,
  x: usize,
  e: usize,
  sums: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const sum = float(x, row) + dot(targets, weights, index(lower, row), index(lower, row + 1), e);
    setFloat(e, row, sum * (1 / float(diagonal, row)));
  }
  for (let row = count; row-- > 0; ) {
    const group = index(groupOf, row);
    setFloat(sums, group, float(sums, group) + dot(targets, weights, index(upper, row + 1), index(upper, row), e));
  }
}

/** Adds each group's correction to `e`, smooths it, and sets out = Ae. Writes out·against and out·out. */
export function ascend(
  count: u32,
  lower: usize,
  upper: usize,
  targets: usize,
  weights: usize,
  diagonal: usize,
  groupOf: usize,
  x: usize,
  e: usize,
  corrections: usize,
  out: usize,
  against: usize,
  result: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    setFloat(e, row, float(e, row) + float(corrections, index(groupOf, row)));
    setFloat(out, row, float(x, row) + dot(targets, weights, index(lower, row), index(lower, row + 1), e));
  }
  for (let row = count; row-- > 0; ) {
    const sum = float(out, row) + dot(targets, weights, index(upper, row + 1), index(upper, row), e);
    setFloat(e, row, sum * (1 / float(diagonal, row)));
  }
  let product: f64 = 0;
  let square: f64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const value = float(out, row) - dot(targets, weights, index(lower, row), index(lower, row + 1), e);
    setFloat(out, row, value);
    product += value * float(against, row);
    square += value * value;
  }
  setFloat(result, 0, product);
  setFloat(result, 1, square);
}
