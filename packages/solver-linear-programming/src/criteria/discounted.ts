import { centre, certifyDiscounted, refineDiscounted, uncounted } from "@mdpkit/bellman";
import { discountedValues } from "@mdpkit/chains";
import type { Model, Task, Work } from "@mdpkit/core";
import { type Chain, type Kernel, withKernel } from "@mdpkit/kernel";
import type { Criterion } from "./criterion.js";
import { discountedOccupation } from "./occupation.js";
import { improveAmong } from "./restrict.js";

export function discountedCriterion(kernel: Kernel, task: Task): Criterion {
  const { discount } = task;
  const space = workspaceOf(kernel);
  const improve = (model: Model, start: Uint32Array): Work<Uint32Array> =>
    withKernel(model, task, (own) => iterate(workspaceOf(own), start, discount));

  return {
    *improve(rewards, choices, allowed) {
      if (allowed) return yield* improveAmong({ ...task.model, rewards }, allowed, choices, improve);
      kernel.rewards.set(rewards);
      return yield* iterate(space, choices, discount);
    },
    *optimise(rewards, start) {
      kernel.rewards.set(rewards);
      const choices = yield* iterate(space, start, discount);
      const rough = certifyDiscounted(kernel, space.values, discount);
      return yield* uncounted(
        refineDiscounted(kernel, rough, discount, 0, function* () {
          yield* iterate(space, choices, discount);
          return certifyDiscounted(kernel, space.values, discount);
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
function* iterate(space: Workspace, start: Uint32Array, discount: number): Work<Uint32Array> {
  const { kernel, chain, values, next, greedy } = space;
  const seen = new Set<string>();
  for (let choices = start; ; ) {
    yield* chain.load(choices).system(discount).solve(chain.rewards, values);
    centre(kernel, values);
    const residuals = chain.step(values, discount, next);
    kernel.sweep(values, discount, next, greedy);
    const margin = 2 * (residuals.max - residuals.min + kernel.roundingError(residuals));
    const better = choices.map((own, state) =>
      next[state] > kernel.choiceValue(own, values, discount) + margin ? greedy[state] : own,
    );
    // The same rule again ends it, and only rounding could bring back an earlier one.
    seen.add(choices.join());
    if (seen.has(better.join())) return choices;
    choices = better;
    yield;
  }
}

interface Workspace {
  readonly kernel: Kernel;
  readonly chain: Chain;
  /** After `iterate`, the last rule's values less a constant. */
  readonly values: Float64Array;
  readonly next: Float64Array;
  readonly greedy: Uint32Array;
}

function workspaceOf(kernel: Kernel): Workspace {
  return { kernel, chain: kernel.chain(), values: kernel.vector(), next: kernel.vector(), greedy: kernel.rule() };
}
