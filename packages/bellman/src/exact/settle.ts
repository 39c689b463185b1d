// Rational arithmetic as the last resort of a solve in floating point.
import { fitsExactArithmetic } from "@mdpkit/chains";
import { type Answer, isMdpError, type Rule, type Steps, type Task, targetError, type Work } from "@mdpkit/core";
import { solveInFractions } from "./solve.js";

/** Whether the bound meets the target, or is as near to it as doubles allow, with nothing to warn of. */
export function isSettled(task: Task, { errorBound, roundingFloor = 0, warnings }: Answer): boolean {
  return errorBound <= Math.max(targetError(task), 4 * roundingFloor) && !warnings?.length;
}

/** The answer by rational arithmetic, from a rule to start with; nothing if the model is too large for that. */
export function* settleExactly(task: Task, start?: Uint32Array): Steps<Answer | undefined> {
  if (!fitsExactArithmetic(task.model)) return undefined;
  try {
    return yield* solveInFractions(task, start);
  } catch (error) {
    if (isMdpError(error) && error.code === "too-large") return undefined;
    throw error;
  }
}

/** Evaluates a rule in one iteration: exactly if that is asked for, or if floating point cannot prove enough. */
export function* evaluateOrSettle(task: Task, rule: Rule, inDoubles: () => Work<Answer>): Steps {
  const given = { ...task, policy: { ruleAt: () => rule } };
  if (task.exact) return yield* solveInFractions(given);
  const answer = yield* inDoubles();
  const settled = isSettled(task, answer) ? undefined : yield* settleExactly(given);
  if (!settled) yield { errorBound: answer.errorBound };
  return settled ?? answer;
}
