import { requireAtMost } from "@mdpkit/core";
import { gammaln } from "simple-statistics";

/** A tail is cut where its terms fall below this, which no printed figure can show. */
const NEGLIGIBLE = 1e-14;
const MOST_VALUES = 200_000;
const LARGER_UNITS = "Count in larger units, such as cases or hundreds.";

/** The law of a period's demand, in whole units from `least` to `most`. */
export class Demand {
  readonly most: number;
  readonly mean: number;
  /** From `least` on. */
  readonly probabilities: Float64Array;
  private readonly tails: Float64Array;
  private readonly shortfalls: Float64Array;

  /** The weights are scaled to sum to 1. */
  constructor(
    readonly least: number,
    weights: ArrayLike<number>,
  ) {
    const given = Float64Array.from(weights);
    const first = given.findIndex((weight) => weight > 0);
    const kept = given.subarray(first, given.findLastIndex((weight) => weight > 0) + 1);
    const total = kept.reduce((sum, weight) => sum + weight, 0);
    this.least += first;
    this.most = this.least + kept.length - 1;
    this.probabilities = kept.map((weight) => weight / total);
    this.tails = new Float64Array(kept.length + 1);
    this.shortfalls = new Float64Array(kept.length + 1);
    for (let i = kept.length - 1; i >= 0; i--) {
      this.tails[i] = this.tails[i + 1] + this.probabilities[i];
      this.shortfalls[i] = this.shortfalls[i + 1] + this.tails[i + 1];
    }
    this.mean = this.least + this.shortfalls[0];
  }

  /** P(demand ≥ units). */
  atLeast(units: number): number {
    return units <= this.least ? 1 : units > this.most ? 0 : this.tails[units - this.least];
  }

  /** E(demand − stock)⁺. */
  shortfall(stock: number): number {
    return stock <= this.least ? this.mean - stock : stock > this.most ? 0 : this.shortfalls[stock - this.least];
  }

  /** E(stock − demand)⁺. */
  leftover(stock: number): number {
    return stock <= this.least ? 0 : Math.max(0, stock - this.mean + this.shortfall(stock));
  }

  /** The least stock that demand exceeds with no more than this probability. */
  cover(risk: number): number {
    return this.least + this.tails.subarray(1).findIndex((tail) => tail <= risk);
  }

  /** The logarithm of the mean of exp(tilt × demand), for a tilt above 0. */
  logMoment(tilt: number): number {
    const fall = Math.exp(-tilt);
    return tilt * this.most + Math.log(this.probabilities.reduce((sum, probability) => sum * fall + probability));
  }

  /** The demand of two independent periods together. */
  plus(other: Demand): Demand {
    const [mine, theirs] = [this.probabilities, other.probabilities];
    requireAtMost(mine.length * theirs.length, 1e9, "steps to add up demand over the lead time", LARGER_UNITS);
    const sum = new Float64Array(mine.length + theirs.length - 1);
    for (let i = 0; i < mine.length; i++) for (let j = 0; j < theirs.length; j++) sum[i + j] += mine[i] * theirs[j];
    return new Demand(
      this.least + other.least,
      sum.map((probability) => (probability < NEGLIGIBLE ** 1.5 ? 0 : probability)),
    );
  }
}

export function poisson(mean: number): Demand {
  if (mean === 0) return new Demand(0, [1]);
  return aroundMean(mean, (units) => units * Math.log(mean) - mean - gammaln(units + 1));
}

export function negativeBinomial(mean: number, variance: number): Demand {
  const size = mean ** 2 / (variance - mean);
  // Past this size the law is Poisson to more places than the logarithms below would keep.
  if (!(size < 1e8)) return poisson(mean);
  const constant = size * Math.log(mean / variance) - gammaln(size);
  const step = Math.log1p(-mean / variance);
  return aroundMean(mean, (units) => constant + units * step + gammaln(units + size) - gammaln(units + 1));
}

/** The law that gives each of the quantities its weight. */
export function observed(quantities: readonly number[], weights?: readonly number[]): Demand {
  const least = quantities.reduce((a, b) => Math.min(a, b));
  const count = quantities.reduce((a, b) => Math.max(a, b)) - least + 1;
  requireAtMost(count, MOST_VALUES, "possible demands", LARGER_UNITS);
  const totals = new Float64Array(count);
  for (const [row, quantity] of quantities.entries()) totals[quantity - least] += weights?.[row] ?? 1;
  return new Demand(least, totals);
}

function aroundMean(mean: number, logProbability: (units: number) => number): Demand {
  requireAtMost(Math.ceil(mean), 1e7, "units of demand a period", LARGER_UNITS);
  const matters = (units: number): boolean => logProbability(units) > Math.log(NEGLIGIBLE);
  let [least, most] = [Math.floor(mean), Math.floor(mean)];
  while (least > 0 && matters(least - 1)) least--;
  while (matters(most + 1)) requireAtMost(++most - least, MOST_VALUES, "or more possible demands", LARGER_UNITS);
  const weights = Float64Array.from({ length: most - least + 1 }, (_, i) => Math.exp(logProbability(least + i)));
  return new Demand(least, weights);
}
