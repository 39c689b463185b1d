import type { Change } from "@mdpkit/kernel";
import type { Iterate } from "./iterate.js";

/** Sweeps `values` into `next` and `rule`. Actions that cannot have caught up stay out of the working set (6.7.2). */
export class Improvement {
  /** The share of the states whose choice the last sweep changed. */
  changedShare = 1;
  private readonly lastRule: Uint32Array;
  private readonly margins: Float64Array;
  /** The values for which `margins` hold. */
  private readonly lastValues: Float64Array;
  private isFirst = true;
  private hasMargins = false;
  private plain?: Change;

  constructor(private readonly iterate: Iterate) {
    const { kernel } = iterate;
    [this.lastRule, this.margins, this.lastValues] = [kernel.rule(), kernel.vector(), kernel.vector()];
  }

  sweep(mustBePlain: boolean): Change {
    const { kernel, discount, values, next, rule, counts } = this.iterate;
    const moved = kernel.change(this.lastValues, values);
    this.plain = undefined;
    // From values of 0 the future adds nothing, so no row need be read.
    if (this.isFirst && moved.min === 0 && moved.max === 0) this.plain = kernel.sweep(values, 0, next, rule);
    else if (mustBePlain) this.plain = kernel.sweep(values, discount, next, rule);
    const change = this.plain ?? this.sweepContested(discount * (moved.max - moved.min));

    this.changedShare = this.isFirst ? 1 : kernel.countDifferences(rule, this.lastRule) / kernel.stateCount;
    if (this.plain && this.changedShare > 0) this.hasMargins = false;
    this.lastRule.set(rule);
    this.isFirst = false;
    counts.sweeps++;
    return change;
  }

  /** The change of the last sweep, which is made again over every choice unless it was already. A proof needs that. */
  plainChange(): Change {
    return this.plain ?? this.sweep(true);
  }

  private sweepContested(drift: number): Change {
    const { kernel, discount, values, next, rule, chain } = this.iterate;
    // The margins are those of the last sweep's choices, which a Gauss-Seidel pass may have replaced since.
    rule.set(this.lastRule);
    if (this.hasMargins) chain.load(rule).step(values, discount, next);
    else this.margins.fill(0);
    this.lastValues.set(values);
    this.hasMargins = true;
    return kernel.sweepContested(values, discount, next, rule, this.margins, drift);
  }
}
