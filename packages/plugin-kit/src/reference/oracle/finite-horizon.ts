// Backward recursion (Puterman 1994, sections 4.2 and 4.5).
import type Fraction from "fraction.js";
import { exact } from "../rational.js";
import type { JsonModel, JsonPolicy, JsonProblem } from "../types.js";
import { choicesOf, inStateOrder, policyOf, type Step, senseOf, stepsUnder } from "./choices.js";
import { dot, type Vector } from "./linear.js";
import type { ExactOptimum, ExactResult } from "./result.js";

function recurse<Epoch extends { values: Vector }>(
  model: JsonModel,
  { horizon, discount = 1 }: JsonProblem,
  decide: (epoch: number, worth: (step: Step) => Fraction) => Epoch,
): { values: Vector; epochs: Epoch[] } {
  if (horizon === undefined) throw new Error("A finite-horizon problem needs a horizon.");
  const factor = exact(discount);
  const epochs: Epoch[] = [];
  let values = inStateOrder(model, model.terminal);
  for (let epoch = horizon; epoch >= 1; epoch--) {
    const later = values;
    epochs.unshift(decide(epoch, ({ reward, next }) => reward.add(factor.mul(dot(next, later)))));
    values = epochs[0].values;
  }
  return { values, epochs };
}

export function evaluateFiniteHorizon(
  model: JsonModel,
  problem: JsonProblem,
  policy: JsonPolicy | JsonPolicy[],
): ExactResult {
  return recurse(model, problem, (epoch, worth) => ({
    values: stepsUnder(model, Array.isArray(policy) ? policy[epoch - 1] : policy, epoch).map(worth),
  }));
}

export function solveFiniteHorizon(model: JsonModel, problem: JsonProblem): ExactOptimum {
  const { values, epochs } = recurse(model, problem, (epoch, worth) => {
    const best = choicesOf(model, epoch).map((choices) => {
      const ranked = choices.toSorted((a, b) => senseOf(model) * worth(b).compare(worth(a)));
      return ranked.filter((choice) => worth(choice).equals(worth(ranked[0])));
    });
    const rule = best.map(([first]) => first);
    return {
      values: rule.map(worth),
      policy: policyOf(model, rule),
      actions: Object.fromEntries(model.states.map((state, s) => [state, best[s].map(({ action }) => action)])),
    };
  });
  return { values, epochs, policy: epochs[0]?.policy ?? {}, actions: epochs[0]?.actions ?? {} };
}
