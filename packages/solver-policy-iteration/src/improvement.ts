// The improvement step (6.4.1). A state keeps its action unless another is better by more than rounding, or ties could
// make the method cycle. The monotone form (6.11, 8.11.2) searches fewer actions, until that finds nothing; the full
// search then confirms the rule or, where the model is not monotone after all, takes over.
import { monotoneSweep, monotonicity, type Trend } from "@mdpkit/bellman";
import type { Model } from "@mdpkit/core";
import type { Chain, Change, Kernel } from "@mdpkit/kernel";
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
  private readonly kept: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    private readonly discount: number,
    private trend?: Trend,
  ) {
    [this.best, this.kept, this.greedy] = [kernel.vector(), kernel.vector(), kernel.rule()];
  }

  /** A rule to start from: greedy for the values, among monotone rules if those are searched. */
  firstRule(values: Float64Array): Uint32Array {
    this.search(values);
    return this.greedy.slice();
  }

  /** Improves `rule`, whose chain and values these are, in place. */
  improve(rule: Uint32Array, chain: Chain, values: Float64Array): Improved {
    const { best, kept, greedy } = this;
    const tolerance = 2 * this.kernel.roundingError(chain.step(values, this.discount, kept));
    const change = this.search(values);
    let changes = 0;
    for (let state = 0; state < rule.length; state++) {
      if (best[state] - kept[state] <= tolerance || rule[state] === greedy[state]) continue;
      rule[state] = greedy[state];
      changes++;
    }
    if (change || changes > 0) return { changes, change };
    this.trend = undefined;
    return this.improve(rule, chain, values);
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
