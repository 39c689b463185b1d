/**
 * Finite-horizon policy evaluation (4.2): from the terminal rewards, uₜ = rₜ + λPₜuₜ₊₁ under each epoch's rule,
 * averaged over the actions where it randomises. The error bound holds nothing but rounding.
 */
import { backwardRecursion } from "@mdpkit/bellman";
import type { Policy, Rule, SparseRows, Steps, Task } from "@mdpkit/core";
import { UNIT_ROUNDOFF } from "@mdpkit/kernel";

export function evaluateFiniteHorizon(task: Task, policy: Policy): Steps {
  return backwardRecursion(task, (kernel, stage) => {
    const chain = kernel.chain();
    let loaded: (Mixture & { rule: Rule }) | undefined;
    return (later, now, _, epoch) => {
      const rule = policy.ruleAt(epoch);
      if (rule !== loaded?.rule) {
        chain.load(rule);
        loaded = { rule, ...mixtureOf(stage, rule) };
      }
      const change = chain.step(later, task.discount, now);
      return { change, error: loaded.rows * kernel.roundingError(change) + loaded.rewardError };
    };
  });
}

interface Mixture {
  /** A mixed row rounds no worse than this many of the model's own. */
  readonly rows: number;
  readonly rewardError: number;
}

function mixtureOf({ stateOffsets, rewards }: SparseRows, { weights }: Rule): Mixture {
  if (!weights) return { rows: 1, rewardError: 0 };
  let [most, rewardError] = [1, 0];
  for (let state = 0; state + 1 < stateOffsets.length; state++) {
    let [count, size] = [0, 0];
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      if (weights[choice] > 0) count++;
      size += weights[choice] * Math.abs(rewards[choice]);
    }
    most = Math.max(most, count);
    rewardError = Math.max(rewardError, (3 * count + 2) * UNIT_ROUNDOFF * size);
  }
  return { rows: most + 1, rewardError };
}
