// Under total reward a small step proves nothing (7.2.4). It only says when a proof is worth trying.
import { type Answer, type Steps, type Task, targetError } from "@mdpkit/core";
import type { Change, Kernel } from "@mdpkit/kernel";
import { certifyTotal } from "../total/certify.js";
import { concludeTotal, hasConverged } from "./conclude.js";
import { Pace } from "./pace.js";

export class TotalStop {
  private readonly pace: Pace;
  /** The step at which to try next. */
  private threshold: number;

  constructor(
    private readonly task: Task,
    private readonly kernel: Kernel,
  ) {
    this.pace = new Pace(kernel.stateCount);
    this.threshold = targetError(task) / 16;
  }

  /** Ends an iteration whose sweep made `change` and gave `values`. Returns the answer if it was the last. */
  *answerIfDue(change: Change, values: Float64Array, rule: Uint32Array): Steps<Answer | undefined> {
    const { task } = this;
    const norm = Math.max(-change.min, change.max);
    const wasTold = yield { errorBound: Infinity, measures: { norm } };
    const isOver = wasTold || norm <= this.kernel.roundingError(change) || this.pace.hasStalled(norm);
    if (!isOver && norm > this.threshold) return undefined;
    const answer = yield* certifyTotal(task, { values, rule: { choices: rule.slice() } });
    if (isOver || hasConverged(task, answer)) return yield* concludeTotal(task, answer, wasTold);
    // The error tends to keep in proportion to the step.
    this.threshold = (norm / 4) * Math.max(1e-4, targetError(task) / answer.errorBound);
    return undefined;
  }

  /** Counts steps of evaluation made between iterations. */
  spend(steps: number): void {
    this.pace.spend(steps);
  }
}
