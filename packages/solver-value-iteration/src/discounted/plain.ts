/**
 * Value iteration (6.3.2) and relative value iteration (6.6.4): v ← Lv, less a constant in the relative form.
 * The span of Lv − v falls by λ or better each time, and κ times it bounds the loss of the greedy rule (6.6.3).
 */
import { asIterate, type DiscountedRun, DiscountedStop, type RoughAnswer, sweeper } from "@mdpkit/bellman";
import type { Steps } from "@mdpkit/core";
import type { ValueIterationOptions } from "../options.js";

export function* iteratePlainly(run: DiscountedRun, options: ValueIterationOptions): Steps<RoughAnswer> {
  const { kernel, discount, start } = run;
  const { relative, stopping = "span", extrapolate = true, elimination } = options;
  const [values, next, rule] = [kernel.vector(start), kernel.vector(), kernel.rule()];
  const bellman = sweeper(kernel, discount, elimination);
  const stop = new DiscountedStop(run, stopping);
  while (!(yield* stop.isDue(bellman.sweep(values, next, rule), bellman.measures))) {
    kernel.combine(values, 1, next, 0, next, relative ? -next[0] : 0);
  }
  bellman.restore();
  const answer = stop.answer(next, rule);
  return extrapolate ? answer : asIterate(answer, next);
}
