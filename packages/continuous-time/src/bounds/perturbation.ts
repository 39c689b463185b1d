/**
 * How far rounding has moved the discrete model from the one that exact arithmetic would give.
 *
 * Each chance of leaving a state is off by a small *relative* error. By the matrix-tree theorem, a policy's expected
 * visits and its limiting probabilities are ratios of sums of products with one such chance for each state. So they
 * too are off by a small relative error, however stiff the model.
 */
import type { Model } from "@mdpkit/core";
import { forEachChoice } from "../discrete-model.js";
import type { DiscreteTask } from "../discrete-task.js";
import { discounting, sojournOf, timingOf } from "../sojourns.js";

export interface Perturbation {
  /** For each discrete choice: the relative error of its chances, and of each term of its reward. */
  readonly ofChoice: Float64Array;
  /** The relative error of any stationary policy's visits. */
  readonly ofVisits: number;
  /** For each discrete choice: the sum of the sizes of the terms of its reward, or of a named cost. */
  sizes(cost?: string): Float64Array;
}

/** More roundings than any figure of a choice takes, apart from its sums. */
const FIXED_ROUNDINGS = 12;
/** Past this, exp(−x) is 0. */
const LARGEST_EXPONENT = 746;

export function perturbationOf({ task, model, reduction }: DiscreteTask): Perturbation {
  const timed = task.model;
  const ofChoice = new Float64Array(model.rewards.length);
  const ofState = new Float64Array(timed.stateCount);
  forEachChoice(timed, (state, choice) => {
    ofChoice[choice] = Number.EPSILON * roundings(timed, choice, task.discountRate);
    ofState[state] = Math.max(ofState[state], ofChoice[choice]);
  });
  const { rewardRates, costRates } = timingOf(timed);
  return {
    ofChoice,
    ofVisits: Math.expm1(3 * ofState.reduce((a, b) => a + b)),
    sizes: (cost) => {
      const [lumps, rates, amounts] =
        cost === undefined
          ? [timed.rewards, rewardRates, model.rewards]
          : [timed.costs.get(cost), costRates.get(cost), model.costs.get(cost) as Float64Array];
      return amounts.map((amount, choice) =>
        choice < timed.rewards.length
          ? reduction.recipe.amount(choice, Math.abs(lumps?.[choice] ?? 0), Math.abs(rates?.[choice] ?? 0))
          : Math.abs(amount),
      );
    },
  };
}

function roundings(model: Model, choice: number, discountRate?: number): number {
  const count = FIXED_ROUNDINGS + 2 * (model.choiceOffsets[choice + 1] - model.choiceOffsets[choice]);
  if (model.time === "continuous") return count;
  const sojourn = sojournOf(model, choice);
  // exp(−x) multiplies the relative error of x by x.
  const exponent = discountRate ? Math.min(-Math.log(discounting(sojourn, discountRate).kept), LARGEST_EXPONENT) : 0;
  return count + 3 * Math.max(exponent, 0) + (sojourn.type === "discrete" ? sojourn.times.length : 0);
}

export function largest(figures: Float64Array): number {
  return figures.reduce((a, b) => Math.max(a, b), 0);
}
