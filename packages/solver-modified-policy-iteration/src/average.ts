/**
 * Modified policy iteration for average reward (8.7): take the rule greedy for v, and apply its operator m + 1 times,
 * after the aperiodicity transform (8.5.4). The span of Lv − v can rise on the way, but always bounds the loss.
 */
import { DEFAULT_APERIODICITY, GainStop, sweeper } from "@mdpkit/bellman";
import type { Steps, Task } from "@mdpkit/core";
import type { Change, Kernel } from "@mdpkit/kernel";
import type { ModifiedPolicyIterationOptions } from "./options.js";
import { evaluatePartly, spanOf } from "./partial-evaluation.js";

export function* iterateAverage(task: Task, kernel: Kernel, options: ModifiedPolicyIterationOptions): Steps {
  const { elimination, aperiodicity: tau = DEFAULT_APERIODICITY } = options;
  const [values, next, rule, chain] = [kernel.vector(task.startValues), kernel.vector(), kernel.rule(), kernel.chain()];
  const bellman = sweeper(kernel, 1, elimination);
  const stop = new GainStop(task, kernel);
  const advance = (): void => kernel.combine(values, tau, next, 1 - tau, values, -values[0]);
  const step = (): Change => {
    const change = chain.step(values, 1, next);
    advance();
    return change;
  };
  for (let iteration = 1; ; iteration++) {
    const improvement = bellman.sweep(values, next, rule);
    if (yield* stop.isDue(improvement, bellman.measures)) return yield* stop.answer(values, rule);
    advance();
    chain.load(rule);
    stop.spend(yield* evaluatePartly(options, iteration, improvement, spanOf, step));
  }
}
