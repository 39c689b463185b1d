// γ of 6.6.1: the most that two choices' rows can differ, so that a sweep shrinks spans by λγ.
import type { SparseRows } from "@mdpkit/core";

/** The most choices × transitions for which every pair of rows is compared. */
const MOST_COMPARISONS = 1e8;

/** γ itself (6.6.14) or, for a large model, the upper bound (6.6.16) that takes one pass. */
export function spanContraction(rows: SparseRows): number {
  const count = rows.rewards.length;
  const overlap = count * rows.targets.length <= MOST_COMPARISONS ? leastOverlap(rows) : commonOverlap(rows);
  return Math.max(0, 1 - overlap);
}

/** A row by target, since a stored one may repeat a target. */
function rowOf({ choiceOffsets, targets, probabilities }: SparseRows, choice: number): Map<number, number> {
  const row = new Map<number, number>();
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    row.set(targets[t], (row.get(targets[t]) ?? 0) + probabilities[t]);
  }
  return row;
}

function leastOverlap(rows: SparseRows): number {
  const earlier: Map<number, number>[] = [];
  let least = 1;
  for (let choice = 0; choice < rows.rewards.length && least > 0; choice++) {
    const row = rowOf(rows, choice);
    for (const other of earlier) {
      let overlap = 0;
      for (const [target, probability] of row) overlap += Math.min(probability, other.get(target) ?? 0);
      least = Math.min(least, overlap);
    }
    earlier.push(row);
  }
  return least;
}

function commonOverlap(rows: SparseRows): number {
  const common = rowOf(rows, 0);
  for (let choice = 1; choice < rows.rewards.length && common.size > 0; choice++) {
    const row = rowOf(rows, choice);
    for (const [target, probability] of common) {
      if (row.has(target)) common.set(target, Math.min(probability, row.get(target) ?? 0));
      else common.delete(target);
    }
  }
  return [...common.values()].reduce((sum, probability) => sum + probability, 0);
}
