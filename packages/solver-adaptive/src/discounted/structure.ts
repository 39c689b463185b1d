import type { Work } from "@mdpkit/core";
import { type Change, type Kernel, type SweepOrder, sweepOrder } from "@mdpkit/kernel";
import type { Evaluation } from "./evaluation.js";
import type { Schedule } from "./schedule.js";

const DEPTH = 48;

export class Structure {
  readonly statistics = { gaussSeidelSweeps: 0 };
  private order?: SweepOrder;
  private boundBeforePass = 0;
  private nextTrial = 10;
  private lookedForEnd = false;

  constructor(
    private readonly kernel: Kernel,
    private readonly discount: number,
    private readonly values: Float64Array,
    private readonly next: Float64Array,
    private readonly rule: Uint32Array,
  ) {}

  wantsPass(schedule: Schedule): boolean {
    const paid = schedule.errorBound < 0.01 * this.boundBeforePass;
    this.boundBeforePass = 0;
    if (paid) return true;
    if (schedule.rounds < this.nextTrial || schedule.errorBound < 0.01 * schedule.firstBound) return false;
    this.nextTrial = 2 * schedule.rounds;
    this.order ??= sweepOrder(this.kernel.rows, this.values);
    return this.order.ends.length >= 32;
  }

  *pass(change: Change, schedule: Schedule): Work<void> {
    const { kernel, discount, values, next, rule } = this;
    this.order ??= sweepOrder(kernel.rows, next);
    kernel.combine(values, 1, next, 0, next, (discount * change.min) / (1 - discount));
    const options = { tolerance: schedule.finalSpan / 4, depth: DEPTH };
    this.statistics.gaussSeidelSweeps += yield* kernel.relaxOutwards(this.order, values, discount, rule, options);
    this.boundBeforePass = schedule.errorBound;
  }

  *onSlowMixing(schedule: Schedule, evaluation: Evaluation): Work<void> {
    const { kernel, values, next } = this;
    if (!this.lookedForEnd && this.discount > 0.98 && this.hasEnd()) {
      this.lookedForEnd = true;
      this.order ??= sweepOrder(kernel.rows, next);
      if (this.order.ends.length >= 32) return yield* this.pass(kernel.change(values, next), schedule);
    }
    this.lookedForEnd = true;
    yield* evaluation.bySystem(schedule.wantedSpan);
  }

  private hasEnd(): boolean {
    const { choiceOffsets, targets } = this.kernel.rows;
    return this.rule.some(
      (choice, state) =>
        choiceOffsets[choice + 1] - choiceOffsets[choice] === 1 && targets[choiceOffsets[choice]] === state,
    );
  }
}
