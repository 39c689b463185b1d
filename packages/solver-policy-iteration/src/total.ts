/**
 * Policy iteration for positive bounded and negative models (7.2.5, 7.3.4): find the rule's totals, which are 0 in its
 * closed classes, and improve it, keeping ties. From a safe start no rule on the way is worth −∞, and the last is
 * optimal. That last rule is returned: a fresh greedy one may never collect.
 */
import { certifyTotal, concludeTotal, safeRule } from "@mdpkit/bellman";
import { totalValues } from "@mdpkit/chains";
import type { Steps, Task } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import { cycleDetector } from "./cycles.js";
import { Improver } from "./improvement.js";

export function* iterateTotal(task: Task, kernel: Kernel): Steps {
  const values = kernel.vector();
  const improver = new Improver(kernel, 1);
  const hasCycled = cycleDetector();
  for (let choices = safeRule(kernel).rule.slice(); ; ) {
    const found = yield* totalValues(task.model, { choices }, task);
    values.set(found.values);
    const better = choices.slice();
    const isSound = found.errorBound < Infinity && values.every(Number.isFinite);
    const changes = isSound ? improver.improve(better, values).changes : 0;
    const wasTold = yield { errorBound: Infinity, measures: { changes } };
    if (wasTold || changes === 0 || hasCycled(choices)) {
      return yield* concludeTotal(task, yield* certifyTotal(task, { rule: { choices } }), wasTold);
    }
    choices = better;
  }
}
