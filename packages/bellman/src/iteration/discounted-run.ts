// Runs a discounted method on the kernel and, where rounding halts it short of epsilon, again on what is left.
import { type Answer, type Steps, type Task, targetError } from "@mdpkit/core";
import { type Kernel, withKernel } from "@mdpkit/kernel";
import { refineDiscounted } from "../discounted/refinement.js";

export interface DiscountedRun {
  readonly kernel: Kernel;
  readonly discount: number;
  readonly epsilon: number;
  readonly start?: Float64Array;
}

export interface RoughAnswer extends Answer {
  readonly values: Float64Array;
  /** The method was told to stop, or gave up, or its answer is wanted just as it is. */
  readonly isFinal: boolean;
}

export function runDiscounted(task: Task, method: (run: DiscountedRun) => Steps<RoughAnswer>): Steps {
  const { discount } = task;
  const epsilon = targetError(task);
  return withKernel(task.model, task, function* (kernel) {
    let { isFinal, warnings, ...answer } = yield* method({ kernel, discount, epsilon, start: task.startValues });
    const { statistics } = answer;
    function* again(finer: number): Steps<RoughAnswer> {
      const fine = yield* method({ kernel, discount, epsilon: finer });
      ({ isFinal, warnings } = fine);
      return fine;
    }
    for (let before = Infinity; !isFinal && answer.errorBound < before / 2; ) {
      const lastPlace = Number.EPSILON * answer.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      if (answer.errorBound <= Math.max(epsilon, lastPlace)) break;
      before = answer.errorBound;
      answer = yield* refineDiscounted(kernel, answer, discount, Math.max(epsilon, lastPlace), again);
    }
    // The floor of a method cut short is not the least that it could prove, and must not relax epsilon.
    return { ...answer, roundingFloor: isFinal ? undefined : answer.roundingFloor, statistics, warnings };
  });
}

/** The answer with a method's own iterate in place of the extrapolated values, and a bound wide enough for it. */
export function asIterate(answer: RoughAnswer, iterate: Float64Array): RoughAnswer {
  const distance = iterate.reduce((most, value, state) => Math.max(most, Math.abs(value - answer.values[state])), 0);
  const errorBound = (answer.errorBound + distance) * (1 + 2 * Number.EPSILON);
  return { ...answer, values: iterate.slice(), errorBound, isFinal: true };
}
