/**
 * A policy's gain and bias (8.2): (I − P)g = 0, g + (I − P)h = r and P*h = 0, class by class, for any chain.
 * The error bound is on the gain.
 */
import { evaluateOrSettle } from "@mdpkit/bellman";
import { evaluateGain } from "@mdpkit/chains";
import { type Rule, type Steps, type Task, targetError } from "@mdpkit/core";

export function evaluateAverage(task: Task, rule: Rule): Steps {
  const options = { epsilon: targetError(task), threads: task.threads, values: task.startValues };
  return evaluateOrSettle(task, rule, function* () {
    const { gain, bias, errorBound, roundingFloor, warnings } = yield* evaluateGain(task.model, rule, options);
    return { rule, gain, bias, errorBound, roundingFloor, warnings };
  });
}
