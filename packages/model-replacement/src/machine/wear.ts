import { parameterError, quote, toNumber } from "@mdpkit/core";
import { gammaln } from "simple-statistics";

const LARGEST_MEAN = 1000;

/** The chances of wearing by 0, 1, 2… levels. */
export function parseWear(text: string): number[] {
  const mean = toNumber(/^\s*poisson\s*:(.*)$/i.exec(text)?.[1].trim());
  if (mean > 0 && mean <= LARGEST_MEAN) return scaled(poisson(mean));
  const chances = text
    .trim()
    .split(/\s*[,;\s]\s*/)
    .map(toNumber);
  const miss = Math.abs(sum(chances) - 1);
  if (chances.length > 1 && chances.every((chance) => chance >= 0) && miss <= Math.min(0.01, 0.0005 * chances.length)) {
    return scaled(chances);
  }
  const forms = `poisson:MEAN with a mean above 0 and at most ${LARGEST_MEAN}, or the probabilities of 0, 1, 2… steps, summing to 1`;
  throw parameterError("wear", `is ${quote(text)}. It must be ${forms}`);
}

function poisson(mean: number): number[] {
  const chances = [];
  for (let steps = 0; steps <= mean || chances[steps - 1] > 1e-14; steps++) {
    chances.push(Math.exp(steps * Math.log(mean) - mean - gammaln(steps + 1)));
  }
  return chances;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function scaled(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
