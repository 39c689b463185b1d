/**
 * Modified policy iteration for total reward (7.2.6, 7.3.5). From values with v ≤ Lv and v ≤ v* the iterates rise to
 * v*. In a positive bounded model 0 is such a start. In a negative one the book's start of 0 is not, and can stick;
 * this starts from the totals of a rule that rests wherever it can.
 */
import { adoptBetterChoices, safeRule, TotalStop } from "@mdpkit/bellman";
import { totalValues } from "@mdpkit/chains";
import type { Steps, Task } from "@mdpkit/core";
import type { Change, Kernel } from "@mdpkit/kernel";
import type { ModifiedPolicyIterationOptions } from "./options.js";
import { evaluatePartly, normOf } from "./partial-evaluation.js";

export function* iterateTotal(task: Task, kernel: Kernel, options: ModifiedPolicyIterationOptions): Steps {
  const [values, best, greedy, chain] = [kernel.vector(), kernel.vector(), kernel.rule(), kernel.chain()];
  const { rule, neverLoses } = safeRule(kernel);
  if (!neverLoses) {
    const own = yield* totalValues(task.model, { choices: rule.slice() }, task);
    if (own.errorBound < Infinity) values.set(own.values);
  }
  const stop = new TotalStop(task, kernel);
  const step = (): Change => {
    const change = chain.step(values, 1, best);
    values.set(best);
    return change;
  };
  for (let iteration = 1; ; iteration++) {
    const improvement = kernel.sweep(values, 1, best, greedy);
    adoptBetterChoices(kernel, rule, values, 1, { best, greedy });
    values.set(best);
    const answer = yield* stop.answerIfDue(improvement, values, rule);
    if (answer) return answer;
    chain.load(rule);
    stop.spend(yield* evaluatePartly(options, iteration, improvement, normOf, step));
  }
}
