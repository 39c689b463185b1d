/** Discounted policy evaluation (6.1): the solution of (I − λP)v = r. Its residual over 1 − λ bounds the error. */
import { discountedValues } from "@mdpkit/chains";
import type { Rule, Steps, Task } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";

export function evaluateDiscounted(task: Task, rule: Rule): Steps {
  return withKernel(task.model, task, function* (kernel) {
    const result = yield* discountedValues(kernel, rule, task.discount);
    yield { errorBound: result.errorBound };
    return { rule, ...result };
  });
}
