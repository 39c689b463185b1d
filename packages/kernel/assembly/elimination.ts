// Sparse Gaussian elimination, row by row, in a given order. Each pivot is a sum of what leaves the state (Grassmann,
// Taksar and Heyman), so nothing is subtracted and a nearly singular system loses no accuracy.
// Row i has its multipliers in [starts[i], middles[i]) and its scaled upper part in [middles[i], starts[i+1]).
import { dot, float, index, setFloat, setIndex } from "./memory";

function pushHeap(heap: usize, size: u32, value: u32): void {
  let at = size;
  for (; at > 0 && index(heap, (at - 1) >> 1) > value; at = (at - 1) >> 1)
    setIndex(heap, at, index(heap, (at - 1) >> 1));
  setIndex(heap, at, value);
}

/** Takes the least from a heap that is left with `size` entries. */
function popHeap(heap: usize, size: u32): u32 {
  const least = index(heap, 0);
  const moved = index(heap, size);
  let at: u32 = 0;
  for (let child: u32 = 1; child < size; child = 2 * at + 1) {
    if (child + 1 < size && index(heap, child + 1) < index(heap, child)) child++;
    if (index(heap, child) >= moved) break;
    setIndex(heap, at, index(heap, child));
    at = child;
  }
  setIndex(heap, at, moved);
  return least;
}

/**
 * Eliminates rows from `from` until the work passes `budget` or fewer than `count` entries are free. Returns the
 * next row, and writes the work done. `pending` holds the columns still to eliminate, and from its end the others.
 */
export function eliminateRows(
  from: u32,
  count: u32,
  result: usize,
  budget: f64,
  capacity: u32,
  lower: usize,
  upper: usize,
  matrixTargets: usize,
  matrixWeights: usize,
  matrixLeaks: usize,
  order: usize,
  positions: usize,
  starts: usize,
  middles: usize,
  targets: usize,
  weights: usize,
  inverses: usize,
  leaks: usize,
  work: usize,
  marks: usize,
  pending: usize,
): u32 {
  let done: f64 = 0;
  let row = from;
  for (; row < count && done < budget && index(starts, row) + count <= capacity; row++) {
    const state = index(order, row);
    const mark = row + 1;
    let waiting: u32 = 0;
    let kept = count;
    setIndex(marks, row, mark);
    for (let half: u32 = 0; half < 2; half++) {
      const end = half ? index(upper, state) : index(lower, state + 1);
      for (let t = half ? index(upper, state + 1) : index(lower, state); t < end; t++) {
        const column = index(positions, index(matrixTargets, t) >> 3);
        if (index(marks, column) !== mark) {
          setIndex(marks, column, mark);
          setFloat(work, column, 0);
          if (column < row) pushHeap(pending, waiting++, column);
          else setIndex(pending, --kept, column);
        }
        setFloat(work, column, float(work, column) + float(matrixWeights, t));
      }
    }
    let leak = float(matrixLeaks, state);
    let at = index(starts, row);
    while (waiting > 0) {
      const pivot = popHeap(pending, --waiting);
      const multiplier = float(work, pivot);
      setIndex(targets, at, pivot << 3);
      setFloat(weights, at++, multiplier);
      leak += multiplier * float(leaks, pivot);
      const end = index(starts, pivot + 1);
      done += <f64>(end - index(middles, pivot) + 8);
      for (let t = index(middles, pivot); t < end; t++) {
        const column = index(targets, t) >> 3;
        const fill = multiplier * float(weights, t);
        if (index(marks, column) === mark) setFloat(work, column, float(work, column) + fill);
        else {
          setIndex(marks, column, mark);
          setFloat(work, column, fill);
          if (column < row) pushHeap(pending, waiting++, column);
          else setIndex(pending, --kept, column);
        }
      }
    }
    let whole = leak;
    for (let i = kept; i < count; i++) whole += float(work, index(pending, i));
    const inverse = whole > 1e-300 ? 1 / whole : 0;
    setIndex(middles, row, at);
    for (let i = kept; i < count; i++, at++) {
      setIndex(targets, at, index(pending, i) << 3);
      setFloat(weights, at, float(work, index(pending, i)) * inverse);
    }
    setIndex(starts, row + 1, at);
    setFloat(inverses, row, inverse);
    // A state that nothing leaves has no equation. It is held at 0, so to the others it is all leak.
    setFloat(leaks, row, inverse > 0 ? leak * inverse : 1);
  }
  setFloat(result, 0, done);
  return row;
}

function scatter(targets: usize, weights: usize, from: u32, to: u32, amount: f64, out: usize): void {
  for (let t = from; t < to; t++) {
    const at = out + index(targets, t);
    store<f64>(at, load<f64>(at) + float(weights, t) * amount);
  }
}

/** Replaces `x` with A⁻¹x, or with A⁻ᵀx. */
export function substitute(
  count: u32,
  order: usize,
  starts: usize,
  middles: usize,
  targets: usize,
  weights: usize,
  inverses: usize,
  work: usize,
  x: usize,
  transposed: bool,
): void {
  for (let row: u32 = 0; row < count; row++) setFloat(work, row, float(x, index(order, row)));
  for (let row: u32 = 0; row < count; row++) {
    const own = float(work, row);
    if (transposed) scatter(targets, weights, index(middles, row), index(starts, row + 1), own, work);
    else
      setFloat(
        work,
        row,
        (own + dot(targets, weights, index(starts, row), index(middles, row), work)) * float(inverses, row),
      );
  }
  for (let row = count; row-- > 0; ) {
    let own = float(work, row);
    if (transposed) {
      own *= float(inverses, row);
      scatter(targets, weights, index(starts, row), index(middles, row), own, work);
    } else own += dot(targets, weights, index(middles, row), index(starts, row + 1), work);
    setFloat(work, row, own);
    setFloat(x, index(order, row), own);
  }
}
