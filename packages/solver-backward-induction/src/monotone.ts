/**
 * Monotone backward induction (4.7.6): each state searches only from the previous state's action onwards.
 * What that can lose is bounded in every epoch, and an epoch where it might matter is searched in full.
 */
import { backwardRecursion, monotoneLoss, monotoneSweep, monotonicity } from "@mdpkit/bellman";
import { type Steps, type Task, targetError } from "@mdpkit/core";
import { fullSweep } from "./induction.js";

export function whyNotMonotone({ model, horizon }: Task): string | undefined {
  const { policy, failures } = monotonicity(model, { horizon });
  if (policy) return undefined;
  return failures.commonActions ?? "the tests of section 4.7.3 do not prove that a monotone policy is optimal";
}

export function* inductMonotonely(task: Task): Steps {
  const { discount } = task;
  const allowance = targetError(task) / (4 * task.horizon);
  let skippedChoices = 0;
  const answer = yield* backwardRecursion(task, (kernel, stage) => {
    const [lossOn, inFull] = [monotoneLoss(stage), fullSweep(kernel, discount)];
    const actions = kernel.choiceCount / kernel.stateCount;
    return (later, now, choices, epoch) => {
      const losses = lossOn(later, discount);
      const trend = losses.nondecreasing <= losses.nonincreasing ? "nondecreasing" : "nonincreasing";
      if (losses[trend] > allowance) return inFull(later, now, choices, epoch);
      const tried = monotoneSweep(kernel, trend, later, discount, now, choices);
      const change = kernel.change(later, now);
      // Each move to a further action may be rounding's doing, and later states inherit it.
      const error = losses[trend] + (2 * actions + 1) * kernel.roundingError(change);
      if (error > allowance) return inFull(later, now, choices, epoch);
      skippedChoices += kernel.choiceCount - tried;
      return { change, error };
    };
  });
  return { ...answer, statistics: { skippedChoices } };
}
