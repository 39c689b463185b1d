// When successive approximations may end (6.3.2, 6.6.3), and what they have then proved. With κ = λ/(1 − λ), the span
// rule waits for κ·sp(Lv − v) < ε, and the norm rule for 2κ·‖Lv − v‖ < ε.
import type { Steps } from "@mdpkit/core";
import type { Change } from "@mdpkit/kernel";
import { certifyDiscounted, extrapolate, type SpanBound, spanBound } from "../discounted/span-bound.js";
import type { DiscountedRun, RoughAnswer } from "./discounted-run.js";

export type Stopping = "span" | "norm";

/** Only a discount within some millionths of 1 needs more, and its solve would seem to hang. */
const MOST_STEPS = 1e7;
const GAVE_UP = "Successive approximation is too slow at this discount, and gave up. Use policy-iteration.";

export class DiscountedStop {
  /** Whether the user's limit on iterations ended the run. */
  wasTold = false;
  private bound!: SpanBound;
  private least = Infinity;
  private steps = 0;
  private stepsAtLeast = 0;

  /** A splitting's change is not Lv − v. Its span proves nothing, so it has the norm rule, and a last plain sweep. */
  constructor(
    private readonly run: DiscountedRun,
    private readonly rule: Stopping | "splitting",
  ) {}

  /** Ends an iteration, and says whether it was the last. */
  *isDue(change: Change, measures?: Readonly<Record<string, number>>): Steps<boolean> {
    const { kernel, discount, epsilon } = this.run;
    this.bound = spanBound(kernel, change, discount);
    const { errorBound, roundingFloor } = this.bound;
    const [span, norm] = [change.max - change.min, Math.max(-change.min, change.max)];
    const watched = this.rule === "span" ? errorBound : (2 * discount * norm) / (1 - discount) + roundingFloor;
    this.wasTold = yield {
      errorBound: this.rule === "splitting" ? watched : errorBound,
      measures: { span, norm, ...measures },
    };
    this.spend(1);
    if (watched < this.least) [this.least, this.stepsAtLeast] = [watched, this.steps];
    // Rounding can keep up a change of 1/(1 − λ) times its own size for ever.
    const isStalled =
      watched <= (16 * roundingFloor) / (1 - discount) && this.steps - this.stepsAtLeast > 20 + 1 / (1 - discount);
    return this.wasTold || isStalled || this.steps >= MOST_STEPS || watched <= Math.max(epsilon, 2 * roundingFloor);
  }

  /** Counts steps of evaluation made between iterations. */
  spend(steps: number): void {
    this.steps += steps;
  }

  /** From the result and the rule of the last sweep. */
  answer(next: Float64Array, rule: Uint32Array): RoughAnswer {
    const { kernel, discount } = this.run;
    const answer =
      this.rule === "splitting" ? certifyDiscounted(kernel, next, discount) : extrapolate(next, rule, this.bound);
    const gaveUp = this.steps >= MOST_STEPS;
    return { ...answer, isFinal: this.wasTold || gaveUp, warnings: gaveUp ? [GAVE_UP] : undefined };
  }
}
