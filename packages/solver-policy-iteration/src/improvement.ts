// The improvement step (6.4.1). A state keeps its action unless another is better by more than rounding, or ties could
// make the method cycle. The monotone form (6.11, 8.11.2) searches fewer actions, until that finds nothing; the full
// search then confirms the rule or, where the model is not monotone after all, takes over.
import { adoptBetterChoices, monotoneSweep, monotonicity, type Trend } from "@mdpkit/bellman";
import type { Model } from "@mdpkit/core";
import type { Change, Kernel } from "@mdpkit/kernel";
import type { PolicyIterationOptions } from "./options.js";

export interface Improved {
  /** The number of states that changed their action. */
  readonly changes: number;
  /** Lv − v, where every action was searched. */
  readonly change?: Change;
}

export function trendOf(model: Model, { monotone }: PolicyIterationOptions): Trend | undefined {
  if (monotone !== true) return monotone || undefined;
  return monotonicity({ ...model, terminalRewards: undefined }).policy ?? "nondecreasing";
}

export class Improver {
  /** The result of the last search, and the rule that attains it. */
  readonly best: Float64Array;
  readonly greedy: Uint32Array;

  constructor(
    private readonly kernel: Kernel,
    private readonly discount: number,
    private trend?: Trend,
  ) {
    [this.best, this.greedy] = [kernel.vector(), kernel.rule()];
  }

  /** A rule to start from: greedy for the values, among monotone rules if those are searched. */
  firstRule(values: Float64Array): Uint32Array {
    this.search(values);
    return this.greedy.slice();
  }

  /** Improves `rule`, whose values these are, in place. */
  improve(rule: Uint32Array, values: Float64Array): Improved {
    const change = this.search(values);
    const changes = adoptBetterChoices(this.kernel, rule, values, this.discount, this);
    if (change || changes > 0) return { changes, change };
    this.trend = undefined;
    return this.improve(rule, values);
  }

  searchAll(values: Float64Array): Change {
    return this.kernel.sweep(values, this.discount, this.best, this.greedy);
  }

  private search(values: Float64Array): Change | undefined {
    if (!this.trend) return this.searchAll(values);
    monotoneSweep(this.kernel, this.trend, values, this.discount, this.best, this.greedy);
    return undefined;
  }
}
