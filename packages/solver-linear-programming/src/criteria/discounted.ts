import { certifyDiscounted, refineDiscounted } from "@mdpkit/bellman";
import { discountedValues } from "@mdpkit/chains";
import type { Model, Task, Work } from "@mdpkit/core";
import { advantages, type Kernel, withKernel } from "@mdpkit/kernel";
import type { Criterion } from "./criterion.js";
import { discountedOccupation } from "./occupation.js";
import { improveAmong } from "./restrict.js";
import { uncounted } from "./uncounted.js";

export function discountedCriterion(kernel: Kernel, task: Task): Criterion {
  const { discount } = task;
  function* improve(model: Model, start: Uint32Array): Work<Uint32Array> {
    return (yield* withKernel(model, task, (own) => iterate(own, start, discount))).choices;
  }

  return {
    *improve(rewards, choices, allowed) {
      if (allowed) return yield* improveAmong({ ...task.model, rewards }, allowed, choices, improve);
      kernel.rewards.set(rewards);
      return (yield* iterate(kernel, choices, discount)).choices;
    },
    *optimise(rewards, start) {
      kernel.rewards.set(rewards);
      const { choices, values } = yield* iterate(kernel, start, discount);
      const rough = certifyDiscounted(kernel, values, discount);
      return yield* uncounted(
        refineDiscounted(kernel, rough, discount, 0, function* () {
          return certifyDiscounted(kernel, (yield* iterate(kernel, choices, discount)).values, discount);
        }),
      );
    },
    *evaluate(rewards, rule) {
      kernel.rewards.set(rewards);
      return { rule, ...(yield* discountedValues(kernel, rule, discount)) };
    },
    occupy: (rule, initial) => discountedOccupation(kernel, rule, initial, discount),
  };
}

/** Policy iteration (6.4) on the kernel's rewards. It switches only for more than rounding could explain. */
function* iterate(
  kernel: Kernel,
  start: Uint32Array,
  discount: number,
): Work<{ choices: Uint32Array; values: Float64Array }> {
  const { rows, rewards } = kernel;
  for (let choices = start; ; ) {
    const { values, errorBound } = yield* discountedValues(kernel, { choices }, discount);
    const { advantages: leads, error } = advantages({ ...rows, rewards }, values, discount);
    const better = choices.map((own, state) => {
      let [best, most] = [own, leads[own] + 2 * (errorBound + error) + 4 * Number.EPSILON * Math.abs(rewards[own])];
      for (let choice = rows.stateOffsets[state]; choice < rows.stateOffsets[state + 1]; choice++) {
        if (leads[choice] > most) [best, most] = [choice, leads[choice]];
      }
      return best;
    });
    if (better.every((choice, state) => choice === choices[state])) return { choices, values };
    choices = better;
    yield;
  }
}
