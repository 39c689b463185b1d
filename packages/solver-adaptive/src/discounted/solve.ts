import { centre, extrapolate, refineDiscounted, spanBound } from "@mdpkit/bellman";
import { type Answer, type Steps, type Task, targetError } from "@mdpkit/core";
import { type Kernel, withKernel } from "@mdpkit/kernel";

export function solveDiscounted(task: Task): Steps {
  const { discount } = task;
  const epsilon = targetError(task);
  return withKernel(task.model, task, function* (kernel) {
    const { stopped, ...rough } = yield* iterate(kernel, discount, epsilon, task.startValues);
    if (stopped || rough.errorBound <= epsilon) return rough;
    return yield* refineDiscounted(kernel, rough, discount, epsilon, (finer) => iterate(kernel, discount, finer));
  });
}

function* iterate(
  kernel: Kernel,
  discount: number,
  epsilon: number,
  start?: Float64Array,
): Steps<Answer & { values: Float64Array; stopped: boolean }> {
  const [values, next, rule] = [kernel.vector(start), kernel.vector(), kernel.rule()];
  const chain = kernel.chain();
  let [least, stalls] = [Infinity, 0];
  for (;;) {
    centre(kernel, values);
    const change = kernel.sweep(values, discount, next, rule);
    const bound = spanBound(kernel, change, discount);
    const stopped = yield { errorBound: bound.errorBound };
    if (bound.errorBound >= least && bound.errorBound < 1000 * bound.roundingFloor) stalls++;
    least = Math.min(least, bound.errorBound);
    if (stopped || stalls > 3 || bound.errorBound <= Math.max(epsilon, 2 * bound.roundingFloor)) {
      return { ...extrapolate(next, rule, bound), stopped };
    }
    kernel.combine(next, 1, next, -1, values, -(change.min + change.max) / 2);
    yield* chain
      .load(rule)
      .system(discount)
      .solve(next, next, { tolerance: 1e-4 * (change.max - change.min) });
    kernel.combine(values, 1, values, 1, next);
  }
}
