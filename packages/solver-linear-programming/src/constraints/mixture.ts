import type { Rule, SparseRows } from "@mdpkit/core";
import type { Occupation } from "../criteria/criterion.js";

/** A deterministic policy, and where it spends its time from the initial distribution. */
export interface Column extends Occupation {
  readonly choices: Uint32Array;
}

/** Policies of which one is drawn at the start, likeliest first. Mixtures attain all that any policy can (8.9.3). */
export type Mixture = readonly { readonly column: Column; readonly weight: number }[];

/** What a policy collects of a figure that each choice has. */
export function levelOf({ choices, visits }: Column, figures: Float64Array): number {
  return visits.reduce((sum, visit, state) => sum + visit * figures[choices[state]], 0);
}

export function mixedLevel(mixture: Mixture, figures: Float64Array): number {
  return mixture.reduce((sum, { column, weight }) => sum + weight * levelOf(column, figures), 0);
}

/** For each choice: the mixture's x (its `visits`) or y (its `passages`). */
export function mixedFrequencies(rows: SparseRows, mixture: Mixture, kind: keyof Occupation): Float64Array {
  const frequencies = new Float64Array(rows.rewards.length);
  for (const { column, weight } of mixture) {
    for (const [state, amount] of column[kind]?.entries() ?? []) frequencies[column.choices[state]] += weight * amount;
  }
  return frequencies;
}

/** Takes actions in proportion to x, or where that vanishes to y (9.3.7), or else as the likeliest policy does. */
export function stationaryRule(rows: SparseRows, mixture: Mixture): Rule {
  const [x, y] = [mixedFrequencies(rows, mixture, "visits"), mixedFrequencies(rows, mixture, "passages")];
  const weights = new Float64Array(x.length);
  const choices = mixture[0].column.choices.map((usual, state) => {
    const [first, end] = [rows.stateOffsets[state], rows.stateOffsets[state + 1]];
    const shares = [x, y].map((all) => all.subarray(first, end)).find((own) => own.some((share) => share > 0));
    if (!shares) {
      weights[usual] = 1;
      return usual;
    }
    const total = shares.reduce((sum, share) => sum + share);
    for (const [k, share] of shares.entries()) weights[first + k] = share / total;
    return first + indexOfLargest(shares);
  });
  return weights.some((weight) => weight > 0 && weight < 1) ? { choices, weights } : { choices };
}

export function indexOfLargest(figures: Float64Array): number {
  return figures.reduce((best, figure, k) => (figure > figures[best] ? k : best), 0);
}
