// Value iteration, to start from. Choose the next values in any way you like: the bound holds for every sweep.
import { centre, extrapolate, spanBound } from "@mdpkit/bellman";
import { type SolverPlugin, type Steps, type Task, targetError } from "@mdpkit/core";
import { type Kernel, withKernel } from "@mdpkit/kernel";

export default function plugin(): SolverPlugin {
  return {
    kind: "solver",
    name: "plugin-name",
    description: "Value iteration, until it is something better",
    criteria: ["discounted"],
    // Below every standard solver, so that it runs only when it is named.
    suitability: () => 1,
    solve: (task) => withKernel(task.model, task, (kernel) => iterate(task, kernel)),
  };
}

function* iterate(task: Task, kernel: Kernel): Steps {
  const { discount } = task;
  const [values, next, rule] = [kernel.vector(task.startValues), kernel.vector(), kernel.rule()];
  for (let before = Infinity; ; ) {
    const bound = spanBound(kernel, kernel.sweep(values, discount, next, rule), discount);
    const { errorBound, roundingFloor } = bound;
    const stop = yield { errorBound };
    // Only rounding can keep the bound from falling.
    const isStalled = errorBound >= before;
    if (stop || isStalled || errorBound <= targetError(task, roundingFloor)) return extrapolate(next, rule, bound);
    before = errorBound;
    centre(kernel, values, next);
  }
}
