import { optimiseGain, uncounted } from "@mdpkit/bellman";
import { evaluateGain } from "@mdpkit/chains";
import { type Answer, type Model, type Task, targetError, type Work } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import type { Criterion } from "./criterion.js";
import { longRunOccupation } from "./occupation.js";
import { improveAmong } from "./restrict.js";

export function averageCriterion(kernel: Kernel, task: Task): Criterion {
  const { threads } = task;
  const earning = (rewards: Float64Array): Model => ({ ...task.model, rewards, written: undefined });

  /** Close to rounding, since prices magnify errors, but wide enough that a tie stays a tie. */
  function accuracyFor(rewards: Float64Array, choices: Uint32Array): number {
    const own = choices.reduce((most, choice) => Math.max(most, Math.abs(rewards[choice])), 0);
    const size = own || rewards.reduce((most, reward) => Math.max(most, 1e-6 * Math.abs(reward)), 1e-200);
    return Math.max(Math.min(1e-13 * size, targetError(task) / 16), Number.EPSILON * size);
  }
  function* optimise(model: Model, choices: Uint32Array): Work<Answer> {
    const epsilon = accuracyFor(model.rewards, choices);
    const { stopped, ...answer } = yield* uncounted(optimiseGain({ model, epsilon, threads }, { choices }));
    return answer;
  }
  function* improve(model: Model, choices: Uint32Array): Work<Uint32Array> {
    return (yield* optimise(model, choices)).rule.choices;
  }

  return {
    improve: (rewards, choices, allowed) =>
      allowed ? improveAmong(earning(rewards), allowed, choices, improve) : improve(earning(rewards), choices),
    optimise: (rewards, choices) => optimise(earning(rewards), choices),
    *evaluate(rewards, rule) {
      const options = { threads, epsilon: accuracyFor(rewards, rule.choices) };
      const { gain, bias, errorBound, roundingFloor, warnings } = yield* evaluateGain(earning(rewards), rule, options);
      return { rule, gain, bias, errorBound, roundingFloor, warnings };
    },
    occupy: (rule, initial) => longRunOccupation(kernel, rule, initial),
  };
}
