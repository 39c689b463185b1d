/**
 * Value iteration with Anderson acceleration, for discounted problems.
 *
 * Each sweep starts from a mixture of the last few results, weighted so that their residuals Lv − v nearly cancel.
 * The span bound (6.6.3) holds for a sweep from any values, so the mixing needs no proof of its own. Mixing may
 * go astray, so each round opens with a plain step from the best values so far, which shrinks their span by λ or more.
 */
import { centre, extrapolate, spanBound } from "@mdpkit/bellman";
import { type Answer, MdpError, type SolverPlugin, type Steps, type Task, targetError } from "@mdpkit/core";
import { type Kernel, withKernel } from "@mdpkit/kernel";
import { Mixer } from "./mixer.js";

export interface AndersonOptions {
  /** How many steps are mixed before it starts afresh. By default 10. */
  readonly memory?: number;
}

export default function anderson({ memory = 10 }: AndersonOptions = {}): SolverPlugin {
  if (!Number.isInteger(memory) || memory < 1) {
    throw new MdpError("invalid-problem", `The memory is ${memory}. It must be a whole number, at least 1.`);
  }
  return {
    kind: "solver",
    name: "anderson",
    description: "Value iteration with Anderson acceleration",
    criteria: ["discounted"],
    suitability: () => 25,
    solve: (task) => withKernel(task.model, task, (kernel) => iterate(task, kernel, memory)),
  };
}

function* iterate(task: Task, kernel: Kernel, memory: number): Steps {
  const { discount } = task;
  const [values, next, rule] = [kernel.vector(task.startValues), kernel.vector(), kernel.rule()];
  const plainStep = kernel.vector();
  let best: Answer | undefined;
  for (;;) {
    // A round: one plain step, and then mixed ones.
    const mixer = new Mixer();
    const before = best?.errorBound ?? Infinity;
    for (let step = 0; step <= memory; step++) {
      centre(kernel, values);
      const bound = spanBound(kernel, kernel.sweep(values, discount, next, rule), discount);
      if (!best || bound.errorBound < best.errorBound) {
        best = extrapolate(next, rule, bound);
        plainStep.set(next);
      }
      const stop = yield { errorBound: best.errorBound };
      // Only rounding can keep a plain step from lowering the bound.
      const isStalled = best.errorBound >= before;
      if (stop || isStalled || best.errorBound <= targetError(task, best.roundingFloor)) return best;
      values.set(mixer.mix(values, next));
    }
    values.set(plainStep);
  }
}
