// The end of an undiscounted method: prove what it found and, where it has stalled short of epsilon, finish the job.
import { type Answer, type Steps, type Task, targetError } from "@mdpkit/core";
import { certifyGain, type GainHints } from "../average/certify.js";
import { optimiseGain } from "../average/optimise.js";
import { optimiseTotal } from "../total/optimise.js";

const HANDED_OVER =
  "The method stalled short of epsilon, so policy iteration on the end components finished the solve.";

/** `wasTold` says that the user's limit on iterations ended the method. */
export function* concludeGain(task: Task, rule: Uint32Array, hints: GainHints, wasTold: boolean): Steps {
  const choices = rule.slice();
  const answer = yield* certifyGain(task, { choices }, hints);
  if (wasTold || hasConverged(task, answer)) return answer;
  return betterOf(answer, yield* optimiseGain(task, { ...hints, choices }));
}

/** `answer` is from `certifyTotal`. */
export function* concludeTotal(task: Task, answer: Answer, wasTold: boolean): Steps {
  if (wasTold || hasConverged(task, answer)) return answer;
  return betterOf(answer, yield* optimiseTotal(task));
}

export function hasConverged(task: Task, { errorBound, roundingFloor }: Answer): boolean {
  return errorBound <= targetError(task, roundingFloor);
}

function betterOf(own: Answer, finished: Answer): Answer {
  if (finished.errorBound >= own.errorBound) return own;
  return { ...finished, warnings: [HANDED_OVER, ...(finished.warnings ?? [])] };
}
