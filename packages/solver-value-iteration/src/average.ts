/**
 * Value iteration (8.5) and relative value iteration (8.5.5) for average reward: v ← v + τ(Lv − v), which is a sweep
 * of the model after the aperiodicity transform (8.5.4). With τ < 1, in a weakly communicating model, the span of
 * Lv − v vanishes, and it bounds the loss of the greedy rule.
 */
import { DEFAULT_APERIODICITY, GainStop, sweeper } from "@mdpkit/bellman";
import type { Steps, Task } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import type { ValueIterationOptions } from "./options.js";

export function* iterateAverage(task: Task, kernel: Kernel, options: ValueIterationOptions): Steps {
  const { relative, elimination, aperiodicity: tau = DEFAULT_APERIODICITY } = options;
  const [values, next, rule] = [kernel.vector(task.startValues), kernel.vector(), kernel.rule()];
  const bellman = sweeper(kernel, 1, elimination);
  const stop = new GainStop(task, kernel);
  while (!(yield* stop.isDue(bellman.sweep(values, next, rule), bellman.measures))) {
    kernel.combine(values, tau, next, 1 - tau, values);
    if (relative) kernel.combine(values, 1, values, 0, values, -values[0]);
  }
  return yield* stop.answer(values, rule);
}
