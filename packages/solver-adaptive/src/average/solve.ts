/**
 * The default for the average criterion (chapters 8 and 9). Inexact policy iteration settles most models under the
 * span bound (8.5.5); decomposition into end components settles the rest, whatever their chains. The bound is proved
 * either way, and the bias is that of the policy returned.
 */
import { certifyGain, gainTarget, isSettled, optimiseGain, settleExactly } from "@mdpkit/bellman";
import { type Steps, type Task, targetError } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { approach } from "./approach.js";

export function* solveAverage(task: Task): Steps {
  const start = yield* withKernel(task.model, task, (kernel) => approach(kernel, gainTarget(task), task.startValues));
  if (start.stopped) return yield* certifyGain(task, { choices: start.choices }, start);
  const { stopped, ...answer } = yield* optimiseGain(task, start);
  if (stopped || isSettled(task, answer)) return answer;

  // Some chains take too long to settle for 32 digits to follow them.
  const exact = yield* settleExactly(task, answer.rule.choices.slice());
  const isBetter = exact && exact.errorBound <= Math.max(answer.errorBound, targetError(task, exact.roundingFloor));
  return isBetter ? exact : answer;
}
