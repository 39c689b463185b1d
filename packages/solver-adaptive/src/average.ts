/**
 * The default for the average criterion (chapters 8 and 9). Inexact policy iteration settles most models under the
 * span bound (8.5.5); decomposition into end components settles the rest, whatever their chains. The bound is proved
 * either way, and the bias is that of the policy returned.
 */
import { certifyGain, exactSolve, fitsExactArithmetic, gainTarget, optimiseGain } from "@mdpkit/bellman";
import { type Answer, isMdpError, type Steps, type Task, targetError } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { approach } from "./average-approach.js";

export function* solveAverage(task: Task): Steps {
  const start = yield* withKernel(task.model, task, (kernel) => approach(kernel, gainTarget(task), task.startValues));
  if (start.stopped) return yield* certifyGain(task, { choices: start.choices }, start);
  const { stopped, ...answer } = yield* optimiseGain(task, start);
  const reachable = Math.max(targetError(task), targetError({}, answer.roundingFloor));
  const isInDoubt = answer.errorBound > reachable || answer.warnings?.length;
  return isInDoubt && !stopped && fitsExactArithmetic(task.model) ? yield* settleExactly(task, answer) : answer;
}

/** For chains that take 1e25 steps or more to settle, which 32 digits cannot follow. */
function* settleExactly(task: Task, rough: Answer): Steps {
  try {
    const exact = yield* exactSolve(task, rough.rule.choices.slice());
    return exact.errorBound <= Math.max(rough.errorBound, targetError(task, exact.roundingFloor)) ? exact : rough;
  } catch (error) {
    if (isMdpError(error) && error.code === "too-large") return rough;
    throw error;
  }
}
