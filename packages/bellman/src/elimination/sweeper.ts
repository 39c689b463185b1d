/**
 * Sweeps that leave out actions which cannot be best (6.7, 8.5.6). Both tests rest on a choice's slack, Lv − Q(v):
 *
 * - permanent: a slack above sp(Lv − v)·λ/(1 − λ) shows that the action is in no optimal policy;
 * - one-step: a slack falls by at most λ·sp(v′ − v) from v to v′, and while it stays positive the action is not best.
 *
 * They hold however v′ was made. The book's sharper test for modified policy iteration fails after Gauss-Seidel
 * evaluation, and its test for average reward can skip a best action, so neither is used.
 */
import type { Change, Kernel } from "@mdpkit/kernel";
import { spanBound } from "../discounted/span-bound.js";

export type Elimination = "none" | "permanent" | "one-step";

export interface Sweeper {
  /** As the kernel's, and it proves the same bounds. */
  sweep(values: Float64Array, next: Float64Array, rule: Uint32Array): Change;
  /** What the last sweep left out, as a step's measures. */
  readonly measures: { skippedChoices?: number };
  /** Gives the kernel all of its choices back. */
  restore(): void;
}

/** Permanent elimination needs a discount below 1. */
export function sweeper(kernel: Kernel, discount: number, elimination: Elimination = "none"): Sweeper {
  if (elimination !== "none") return new EliminatingSweeper(kernel, discount, elimination === "permanent");
  return { sweep: (values, next, rule) => kernel.sweep(values, discount, next, rule), measures: {}, restore: () => {} };
}

class EliminatingSweeper implements Sweeper {
  readonly measures = { skippedChoices: 0 };
  private readonly rewards: Float64Array;
  private readonly worths: Float64Array;
  private readonly slacks: Float64Array;
  private readonly lastValues: Float64Array;
  private lastChange?: Change;

  constructor(
    private readonly kernel: Kernel,
    private readonly discount: number,
    private readonly isPermanent: boolean,
  ) {
    this.rewards = kernel.rewards.slice();
    this.worths = kernel.choiceVector();
    this.slacks = new Float64Array(kernel.choiceCount);
    this.lastValues = kernel.vector();
  }

  sweep(values: Float64Array, next: Float64Array, rule: Uint32Array): Change {
    const { kernel, lastChange } = this;
    if (lastChange && this.isPermanent) this.drop(lastChange);
    else if (lastChange) this.skip(lastChange, values);
    kernel.choiceValues(values, this.discount, this.worths);
    this.maximise(next, rule);
    this.lastValues.set(values);
    this.lastChange = kernel.change(values, next);
    return this.lastChange;
  }

  restore(): void {
    this.kernel.rewards.set(this.rewards);
  }

  private maximise(next: Float64Array, rule: Uint32Array): void {
    const { worths, slacks } = this;
    const { stateOffsets } = this.kernel.rows;
    for (let state = 0; state < next.length; state++) {
      const first = stateOffsets[state];
      const end = stateOffsets[state + 1];
      let best = first;
      for (let choice = first + 1; choice < end; choice++) if (worths[choice] > worths[best]) best = choice;
      for (let choice = first; choice < end; choice++) {
        if (worths[choice] > -Infinity) slacks[choice] = worths[best] - worths[choice];
      }
      next[state] = worths[best];
      rule[state] = best;
    }
  }

  private drop(change: Change): void {
    const { errorBound, roundingFloor } = spanBound(this.kernel, change, this.discount);
    const { rewards } = this.kernel;
    for (let choice = 0; choice < rewards.length; choice++) {
      if (rewards[choice] === -Infinity || this.slacks[choice] * SHRINK <= errorBound + roundingFloor) continue;
      rewards[choice] = -Infinity;
      this.measures.skippedChoices++;
    }
  }

  private skip(change: Change, values: Float64Array): void {
    const { kernel, slacks } = this;
    const move = kernel.change(this.lastValues, values);
    const fall =
      this.discount * (move.max - move.min) + 2 * (kernel.roundingError(change) + kernel.roundingError(move));
    let skipped = 0;
    for (let choice = 0; choice < slacks.length; choice++) {
      slacks[choice] = slacks[choice] * SHRINK - fall;
      kernel.rewards[choice] = slacks[choice] > 0 ? -Infinity : this.rewards[choice];
      if (slacks[choice] > 0) skipped++;
    }
    this.measures.skippedChoices = skipped;
  }
}

/** Takes a slack's own rounding off it. */
const SHRINK = 1 - 4 * Number.EPSILON;
