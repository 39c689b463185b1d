import type { Model, Rule } from "@mdpkit/core";
import type { Reduction } from "./reductions/reduction.js";

/**
 * A rule of the timed model, for the discrete one. Under the average criterion a discrete weight is the share of *time*
 * that an action takes, which is its chance at a decision times its mean sojourn.
 */
export function toDiscreteRule(rule: Rule, discrete: Model, { clock }: Reduction): Rule {
  const own = rule.choices.length;
  const choices = discrete.stateOffsets.slice(0, -1);
  choices.set(rule.choices);
  if (!rule.weights) return { choices };
  const weights = new Float64Array(discrete.rewards.length).fill(1);
  weights.set(clock ? rule.weights.map((weight, choice) => weight * clock.sojourns[choice]) : rule.weights);
  return normalised(discrete, choices, weights, own);
}

/** The reverse of `toDiscreteRule`. */
export function toTimedRule(rule: Rule, model: Model, { clock }: Reduction): Rule {
  const choices = rule.choices.slice(0, model.stateCount);
  const weights = rule.weights?.slice(0, model.rewards.length);
  if (!weights || !clock) return { choices, weights };
  const chances = weights.map((weight, choice) => weight / clock.sojourns[choice]);
  return normalised(model, choices, chances, model.stateCount);
}

function normalised({ stateOffsets }: Model, choices: Uint32Array, weights: Float64Array, stateCount: number): Rule {
  for (let state = 0; state < stateCount; state++) {
    const own = weights.subarray(stateOffsets[state], stateOffsets[state + 1]);
    const sum = own.reduce((a, b) => a + b);
    choices[state] = stateOffsets[state] + own.indexOf(own.reduce((a, b) => Math.max(a, b)));
    own.set(own.map((weight) => weight / sum));
  }
  return { choices, weights };
}
