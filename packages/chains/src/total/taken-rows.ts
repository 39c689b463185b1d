import type { Rule, SparseRows } from "@mdpkit/core";
import { type WideResiduals, wideResiduals } from "../wide/residuals.js";
import type { WideVector } from "../wide/wide-vector.js";

/** The choices that a rule takes, as rows of their own. They stay unmixed, since mixing them would round them. */
export class TakenRows {
  readonly rows: SparseRows;
  private readonly shares?: Float64Array;

  constructor(source: SparseRows, { choices, weights }: Rule) {
    const taken = weights ? Uint32Array.from(weights.keys()).filter((choice) => weights[choice] > 0) : choices;
    const stateOffsets = new Uint32Array(choices.length + 1);
    const choiceOffsets = new Uint32Array(taken.length + 1);
    const rewards = new Float64Array(taken.length);
    for (let k = 0, state = 0; k < taken.length; k++) {
      if (taken[k] >= source.stateOffsets[state + 1]) state++;
      stateOffsets[state + 1] = k + 1;
      choiceOffsets[k + 1] = choiceOffsets[k] + source.choiceOffsets[taken[k] + 1] - source.choiceOffsets[taken[k]];
      rewards[k] = source.rewards[taken[k]];
    }
    const targets = new Uint32Array(choiceOffsets[taken.length]);
    const probabilities = new Float64Array(targets.length);
    for (let k = 0, at = 0; k < taken.length; k++) {
      for (let t = source.choiceOffsets[taken[k]]; at < choiceOffsets[k + 1]; t++, at++) {
        targets[at] = source.targets[t];
        probabilities[at] = source.probabilities[t];
      }
    }
    this.rows = { stateOffsets, choiceOffsets, targets, probabilities, rewards };
    this.shares = weights?.filter((share) => share > 0);
  }

  /** For each state: r + Px − x − charge. With no charge, Px − x. */
  residuals(x: WideVector, charge?: WideVector, withRewards = true): Omit<WideResiduals, "moves"> {
    const { rows, shares } = this;
    const own = withRewards ? rows : { ...rows, rewards: new Float64Array(rows.rewards.length) };
    const each = wideResiduals(own, x, charge);
    if (!shares) return each;
    const [values, errors] = [new Float64Array(x.high.length), new Float64Array(x.high.length)];
    for (let state = 0; state < values.length; state++) {
      const [first, end] = [rows.stateOffsets[state], rows.stateOffsets[state + 1]];
      // The shares miss a sum of 1 by a rounding each, and mixing takes as many again.
      const rounding = 2 * (end - first + 1) * Number.EPSILON;
      for (let k = first; k < end; k++) {
        values[state] += shares[k] * each.values[k];
        errors[state] += shares[k] * (2 * each.errors[k] + rounding * Math.abs(each.values[k])) + Number.MIN_VALUE;
      }
    }
    return { values, errors };
  }
}
