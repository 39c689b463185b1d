import { costNames, type Model, type Sojourn, type Stage, type Task } from "@mdpkit/core";
import { sojournOf } from "./random.js";

/** Something that a run adds up: a lump sum at each choice, and a rate until the next decision. */
export interface Measure {
  readonly lumps?: Float64Array;
  readonly rates?: Float64Array;
}

/** The reward, then the named costs. */
export function measuresOf(stage: Stage, costs: readonly string[] = costNames(stage)): Measure[] {
  const named = costs.map((name) => ({ lumps: stage.costs.get(name), rates: stage.timing?.costRates.get(name) }));
  return [{ lumps: stage.rewards, rates: stage.timing?.rewardRates }, ...named];
}

/** The most that a step's expected discount factor can be. */
export function largestDiscount(model: Model, { discount, discountRate }: Task): number {
  if (discountRate === undefined) return discount;
  let largest = 0;
  for (let choice = 0; choice < model.rewards.length; choice++) {
    largest = Math.max(largest, expectedDiscount(sojournOf(model, choice), discountRate));
  }
  return largest;
}

/** No policy's discounted sum of the measure is larger than this in size, from any state. */
export function largestSum({ lumps, rates }: Measure, discount: number, discountRate = Infinity): number {
  const largest = (amounts?: Float64Array): number => amounts?.reduce((most, x) => Math.max(most, Math.abs(x)), 0) ?? 0;
  return (largest(lumps) && largest(lumps) / (1 - discount)) + largest(rates) / discountRate;
}

function expectedDiscount(sojourn: Sojourn | undefined, rate: number): number {
  switch (sojourn?.type) {
    case "exponential":
      return sojourn.rate / (sojourn.rate + rate);
    case "gamma":
      return (sojourn.rate / (sojourn.rate + rate)) ** sojourn.shape;
    case "uniform": {
      const width = rate * (sojourn.max - sojourn.min);
      return Math.exp(-rate * sojourn.min) * (width > 0 ? -Math.expm1(-width) / width : 1);
    }
    case "deterministic":
      return Math.exp(-rate * sojourn.time);
    case "discrete":
      return sojourn.times.reduce((sum, time, i) => sum + sojourn.probabilities[i] * Math.exp(-rate * time), 0);
    default:
      return 0;
  }
}
