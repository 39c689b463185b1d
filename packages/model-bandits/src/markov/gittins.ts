// Gittins indices by eliminating states, in n³/3 multiplications. The state with the best ratio of reward to time has
// that ratio as its index. An arm is never left there, so the state is folded into the steps that lead to it, which
// changes no other index; and so on down.
import { breathe } from "@mdpkit/core";
import type { Arm } from "./arms.js";

export interface GittinsIndices {
  /** By state, as reward a period. */
  readonly indices: number[];
  readonly errorBound: number;
  /** From the highest index down: the mean discount by the time that the arm, from its start, first falls below it. */
  readonly descent: readonly { readonly index: number; readonly discount: number }[];
}

export async function gittinsIndices(arm: Arm, discount: number, signal?: AbortSignal): Promise<GittinsIndices> {
  const size = arm.states.length;
  const earned = arm.states.map((_, state) => arm.rewards[2 * state]);
  const [least, most] = [Math.min(...earned), Math.max(...earned)];
  // Rewards from 0 up leave nothing to subtract, so every figure keeps a small relative error.
  const rewards = earned.map((reward) => reward - least);
  const times = earned.map(() => 1);
  const rows = earned.map((_, state) => discountedRow(arm, state, discount));
  const entry = new Float64Array(size);
  entry[arm.start] = 1;

  const states = [...earned.keys()];
  const indices = earned.slice();
  const descent = [];
  for (let last = size - 1; last >= 0; last--) {
    await breathe(signal);
    let best = last;
    for (let i = 0; i < last; i++) if (rewards[i] / times[i] > rewards[best] / times[best]) best = i;
    // The states that remain are kept in front, so that the inner loop runs over one stretch of memory.
    for (const list of [rewards, times, states, rows, entry, ...rows.slice(0, last + 1)])
      swap<unknown>(list, best, last);
    const pivot = rows[last];
    const leaving = (1 - discount) * times[last] + sum(pivot, last);
    for (let i = 0; i < last; i++) {
      const visits = fold(rows[i], pivot, last, leaving);
      rewards[i] += visits * rewards[last];
      times[i] += visits * times[last];
    }
    fold(entry, pivot, last, leaving);
    indices[states[last]] = least + rewards[last] / times[last];
    descent.push({ index: indices[states[last]], discount: sum(entry, last) });
  }
  // Each elimination is exact for figures off by a relative δ, which moves an index by at most 4δ·span/(1 − discount).
  const perturbation = (size + 1) * (size + 8) * Number.EPSILON;
  const errorBound = (4 * perturbation * (most - least)) / (1 - discount) + Number.EPSILON * Math.max(most, -least);
  return { indices, errorBound, descent };
}

/**
 * What the index policy earns from the start, without the product model: in each period, in the mean, it earns the
 * lowest that the highest index has been so far, and the arms fall below a level independently.
 */
export function indexPolicyValue(
  arms: readonly GittinsIndices[],
  discount: number,
): { value: number; errorBound: number } {
  const levels = arms.flatMap(({ descent }, arm) => descent.map((level, rank) => ({ ...level, arm, rank })));
  levels.sort((a, b) => b.index - a.index);
  const [discounts, ranks] = [arms.map(() => 1), arms.map(() => -1)];
  let [total, before, largest] = [0, 1, 0];
  for (const level of levels) {
    // Rounding may put an arm's equal indices out of order.
    if (level.rank > ranks[level.arm]) [discounts[level.arm], ranks[level.arm]] = [level.discount, level.rank];
    const after = discounts.reduce((product, factor) => product * factor, 1);
    total += level.index * (before - after);
    [before, largest] = [after, Math.max(largest, Math.abs(level.index))];
  }
  const summing = 4 * (levels.length + arms.length) * Number.EPSILON * largest;
  const errorBound = arms.reduce((all, arm) => all + 2 * arm.errorBound, summing) / (1 - discount);
  return { value: total / (1 - discount), errorBound };
}

function discountedRow(
  { states, choiceOffsets, targets, probabilities }: Arm,
  state: number,
  discount: number,
): Float64Array {
  const row = new Float64Array(states.length);
  for (let t = choiceOffsets[2 * state]; t < choiceOffsets[2 * state + 1]; t++)
    row[targets[t]] = discount * probabilities[t];
  return row;
}

/** Sends a row's steps to state `last` on to where they lead from there. Gives the discounted visits to it. */
function fold(row: Float64Array, pivot: Float64Array, last: number, leaving: number): number {
  const visits = row[last] / leaving;
  if (visits > 0) for (let j = 0; j < last; j++) row[j] += visits * pivot[j];
  return visits;
}

function sum(row: Float64Array, end: number): number {
  let total = 0;
  for (let j = 0; j < end; j++) total += row[j];
  return total;
}

function swap<T>(list: { [position: number]: T }, i: number, j: number): void {
  const kept = list[i];
  list[i] = list[j];
  list[j] = kept;
}
