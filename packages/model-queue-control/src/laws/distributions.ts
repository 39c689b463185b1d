import { requireAtMost } from "@mdpkit/core";
import { gammaln } from "simple-statistics";

/** Too small to change a sum of probabilities. */
export const NEGLIGIBLE = 1e-18;
const MOST_TERMS = 1_000_000;

/** Like the next two, it gives the probabilities of 0, 1, 2, …, as far as they matter. */
export function poisson(mean: number): number[] {
  return masses(mean, (k) => k * Math.log(mean) - mean - gammaln(k + 1));
}

/** The failures before `shape` successes, at these odds of failing. */
export function negativeBinomial(shape: number, odds: number): number[] {
  const constant = -gammaln(shape) - shape * Math.log1p(odds);
  return masses(shape * odds, (k) => constant + gammaln(k + shape) - gammaln(k + 1) - k * Math.log1p(1 / odds));
}

export function binomial(trials: number, chance: number): number[] {
  const ways = (k: number): number => gammaln(trials + 1) - gammaln(k + 1) - gammaln(trials - k + 1);
  const logMass = (k: number): number => ways(k) + k * Math.log(chance) + (trials - k) * Math.log1p(-chance);
  return masses(trials * chance, (k) => (k > trials ? -Infinity : logMass(k)));
}

function masses(mean: number, logMass: (k: number) => number): number[] {
  if (mean === 0) return [1];
  const found: number[] = [];
  for (let k = 0; ; k++) {
    requireAtMost(Math.ceil(Math.max(k, mean)), MOST_TERMS, "outcomes of one step", "Bring the rates closer together.");
    const mass = Math.exp(logMass(k));
    if (mass < NEGLIGIBLE && k > mean) return normalised(found);
    found.push(mass < NEGLIGIBLE ? 0 : mass);
  }
}

export function sum(figures: readonly number[]): number {
  return figures.reduce((a, b) => a + b, 0);
}

export function normalised(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** The mean of `figure(k)` under weights for k = 0, 1, 2, …. */
export function meanOf(weights: readonly number[], figure: (k: number) => number = (k) => k): number {
  return weights.reduce((total, weight, k) => total + weight * figure(k), 0) / sum(weights);
}

/** The law of the smaller of a count and `most`. */
export function cappedAt(chances: readonly number[], most: number): readonly number[] {
  return chances.length <= most + 1 ? chances : [...chances.slice(0, most), sum(chances.slice(most))];
}
