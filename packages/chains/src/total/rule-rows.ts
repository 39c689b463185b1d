import type { Rule, SparseRows } from "@mdpkit/core";
import { UNIT_ROUNDOFF } from "@mdpkit/kernel";
import type { Enclosure, TwofoldVector } from "./twofold.js";

/** The choices that a rule takes, as rows of their own, so that its residuals cost no more than its chain. */
export class RuleRows {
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

  /** For each state: r + Pv − v − charge, or the same without r. */
  residuals(values: TwofoldVector, withRewards: boolean, charge?: TwofoldVector): Enclosure {
    const { rows, shares } = this;
    const own = withRewards ? rows : { ...rows, rewards: new Float64Array(rows.rewards.length) };
    const each = values.advantages(own, charge);
    if (!shares) return each;
    const [middle, radius] = [new Float64Array(values.high.length), new Float64Array(values.high.length)];
    for (let state = 0; state < middle.length; state++) {
      const [first, end] = [rows.stateOffsets[state], rows.stateOffsets[state + 1]];
      // The shares miss a sum of 1 by a rounding each, and mixing takes as many again.
      const rounding = 4 * (end - first + 1) * UNIT_ROUNDOFF;
      for (let k = first; k < end; k++) {
        middle[state] += shares[k] * each.middle[k];
        radius[state] += shares[k] * (2 * each.radius[k] + rounding * Math.abs(each.middle[k]));
      }
    }
    return { middle, radius };
  }
}
