import { optimiseTotal, uncounted } from "@mdpkit/bellman";
import type { Answer, Task, Work } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import { frequenciesOf, longRunOccupation } from "./occupation.js";

/**
 * Finishes from the primal solution. Neither a greedy rule nor a free choice where x vanishes need collect those
 * values (7.2.3, 7.3.1). The frequencies count the visits before the policy comes to rest.
 */
export function* finishTotal(kernel: Kernel, task: Task, initial: Float64Array, values?: Float64Array): Work<Answer> {
  const answer = yield* uncounted(optimiseTotal({ ...task, startValues: values }));
  const { passages } = yield* longRunOccupation(kernel, answer.rule, initial);
  return { ...answer, frequencies: frequenciesOf(task.model, answer.rule, passages) };
}
