/**
 * Value iteration for total reward: v ← Lv from 0. The iterates rise to v* in a positive bounded model (7.2.4), and
 * fall to it in a negative one (7.3.3). Other starts can end elsewhere, so `startValues` are not used. The rule keeps
 * its action on a tie, since a greedy one may loop and never collect (example 7.2.3).
 */
import { adoptBetterChoices, safeRule, TotalStop } from "@mdpkit/bellman";
import type { Steps, Task } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";

export function* iterateTotal(task: Task, kernel: Kernel): Steps {
  const [values, best, greedy] = [kernel.vector(), kernel.vector(), kernel.rule()];
  const { rule } = safeRule(kernel);
  const stop = new TotalStop(task, kernel);
  for (;;) {
    const change = kernel.sweep(values, 1, best, greedy);
    adoptBetterChoices(kernel, rule, values, 1, { best, greedy });
    values.set(best);
    const answer = yield* stop.answerIfDue(change, values, rule);
    if (answer) return answer;
  }
}
