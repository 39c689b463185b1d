import type { Rule, Steps, Task } from "@mdpkit/core";
import { evaluateOrSettle } from "../exact/settle.js";
import { RoundedAppraisal } from "./appraisal.js";

/** The gain and bias of a rule, which may randomise, in one iteration. The bound covers both. */
export function evaluateSensitive(task: Task, rule: Rule): Steps {
  return evaluateOrSettle(task, rule, function* () {
    return (yield* RoundedAppraisal.of(task, rule)).answer;
  });
}
