import { float, index, setFloat, setIndex } from "./memory";

/** Writes to each page of the entries' room. The system's first handing out of a page costs several copies of it. */
export function touchEntries(from: u32, to: u32, _result: usize, targets: usize, weights: usize): void {
  for (let t = from; t < to; t += 512) {
    setIndex(targets, t, 0);
    setFloat(weights, t, 0);
  }
}

/** Turns targets into byte offsets, and rescales the rows that miss 1 by more than rounding. */
export function prepareRows(from: u32, to: u32, result: usize, offsets: usize, targets: usize, weights: usize): void {
  let longest: u32 = 0;
  for (let row = from; row < to; row++) {
    const start = index(offsets, row);
    const end = index(offsets, row + 1);
    let sum: f64 = 0;
    for (let t = start; t < end; t++) {
      sum += float(weights, t);
      setIndex(targets, t, index(targets, t) << 3);
    }
    if (abs(sum - 1) > <f64>(end - start) * f64.EPSILON * 0.5) {
      for (let t = start; t < end; t++) setFloat(weights, t, float(weights, t) / sum);
    }
    longest = max(longest, end - start);
  }
  setFloat(result, 3, <f64>longest);
}

/** The row of a choice. `rowOf` is 0 where no rows are shared. */
export function rowOfChoice(rowOf: usize, choice: u32): u32 {
  return rowOf ? index(rowOf, choice) : choice;
}
