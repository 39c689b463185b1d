/**
 * Policy iteration for average reward: find the rule's gain g and bias h, improve it, and stop when it repeats. An
 * unchanged gain is no reason to stop (example 8.6.1). The forms differ in how they improve:
 *
 * - unichain (8.6): maximise r + Ph;
 * - multichain (9.2): maximise Pg and, where that changes nothing, r + Ph among the actions that keep Pg;
 * - weakly communicating (9.5.1): lead every state to those of highest gain and, once g is constant, maximise r + Ph.
 */
import { concludeGain, gainTarget, improveMultichain, type Trend } from "@mdpkit/bellman";
import { attractor, evaluateGain, type GainEvaluation } from "@mdpkit/chains";
import type { SparseRows, Steps, Task, Work } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import { cycleDetector } from "./cycles.js";
import { Improver } from "./improvement.js";
import type { PolicyIterationOptions } from "./options.js";

type Structure = NonNullable<PolicyIterationOptions["structure"]>;

export function* iterateAverage(task: Task, kernel: Kernel, structure: Structure, trend?: Trend): Steps {
  const { model, threads } = task;
  const epsilon = gainTarget(task);
  const bias = kernel.vector(task.startValues);
  const improver = new Improver(kernel, 1, trend);
  const hasCycled = cycleDetector();

  function* improve(rule: Uint32Array, found: GainEvaluation, lowerGain: number, upperGain: number): Work<number> {
    if (structure === "multichain") return yield* improveMultichain(model, rule, found);
    const least = upperGain - 2 * found.errorBound;
    if (lowerGain >= least) return improver.improve(rule, bias).changes;
    // A model that was taken for unichain and is not may have no way to its states of highest gain.
    if (structure === "unichain") return yield* improveMultichain(model, rule, found);
    return leadTo(
      model,
      rule,
      Uint8Array.from(found.gain, (gain) => Number(gain >= least)),
    );
  }

  for (let choices = improver.firstRule(bias); ; ) {
    const found = yield* evaluateGain(model, { choices }, { epsilon, threads, values: bias.slice() });
    bias.set(found.bias);
    const lowerGain = found.gain.reduce((least, gain) => Math.min(least, gain));
    const upperGain = found.gain.reduce((most, gain) => Math.max(most, gain));
    const better = choices.slice();
    const changes = yield* improve(better, found, lowerGain, upperGain);
    const wasTold = yield { errorBound: Infinity, measures: { changes, lowerGain, upperGain } };
    if (wasTold || changes === 0 || found.warnings.length > 0 || hasCycled(choices)) {
      return yield* concludeGain(task, choices, { values: found.bias }, wasTold);
    }
    choices = better;
  }
}

/** Keeps the rule in the goal, and gives each other state an action that leads towards it. */
function leadTo(rows: SparseRows, rule: Uint32Array, goal: Uint8Array): number {
  let changes = 0;
  for (const [state, choice] of attractor(rows, goal).choices.entries()) {
    if (choice < 0 || choice === rule[state]) continue;
    rule[state] = choice;
    changes++;
  }
  return changes;
}
