// The span rule for average reward (8.5.5). In any finite model, for any v and the rule greedy for it,
//   min(Lv − v) ≤ gain of the rule ≤ g* ≤ max(Lv − v).
import { communicationOf } from "@mdpkit/chains";
import type { SparseRows, Steps, Task } from "@mdpkit/core";
import type { Change, Kernel } from "@mdpkit/kernel";
import { gainTarget } from "../average/aim.js";
import { concludeGain } from "./conclude.js";
import { Pace } from "./pace.js";

/** τ = ½ damps a cycle fastest, and τ = 1 is fastest on a chain that has none. */
export const DEFAULT_APERIODICITY = 0.75;

/** The span vanishes only where the best gain is constant. Says why it may not be, as a clause. */
export function whyGainMayVary(model: SparseRows): string | undefined {
  if (communicationOf(model) !== "neither") return undefined;
  return "the model is not weakly communicating, so its best gain may differ between states";
}

export class GainStop {
  private readonly epsilon: number;
  private readonly pace: Pace;
  private ceiling = Infinity;
  private wasTold = false;

  constructor(
    private readonly task: Task,
    private readonly kernel: Kernel,
  ) {
    this.epsilon = gainTarget(task);
    this.pace = new Pace(kernel.stateCount);
  }

  /** Ends an iteration whose plain sweep made `change`, and says whether it was the last. */
  *isDue(change: Change, measures?: Readonly<Record<string, number>>): Steps<boolean> {
    const [span, rounding] = [change.max - change.min, 2 * this.kernel.roundingError(change)];
    this.ceiling = Math.min(this.ceiling, change.max + rounding);
    const errorBound = span + 2 * rounding;
    this.wasTold = yield { errorBound, measures: { span, lowerGain: change.min, upperGain: change.max, ...measures } };
    return this.wasTold || errorBound <= Math.max(this.epsilon, 4 * rounding) || this.pace.hasStalled(span);
  }

  /** Counts steps of evaluation made between iterations. */
  spend(steps: number): void {
    this.pace.spend(steps);
  }

  /** The gain and true bias of the last sweep's rule. */
  answer(values: Float64Array, rule: Uint32Array): Steps {
    const relative = values.map((value) => value - values[0]);
    return concludeGain(this.task, rule, { values: relative, ceiling: this.ceiling }, this.wasTold);
  }
}
