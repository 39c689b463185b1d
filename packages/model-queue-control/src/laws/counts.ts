import { parameterError, quote, toNumber } from "@mdpkit/core";
import { normalised, poisson, sum } from "./distributions.js";

/** The probabilities of 0, 1, 2, … jobs in a period, from a parameter's text: a law with this mean, or a list. */
export function countLaw(parameter: string, text = "poisson", mean: number): number[] {
  const refuse = (fault: string): never => {
    throw parameterError(parameter, `is ${quote(text)}${fault}`);
  };
  switch (text.trim().toLowerCase()) {
    case "poisson":
      return poisson(mean);
    case "bernoulli":
      return mean <= 1 ? [1 - mean, mean] : refuse(`, which needs a rate of at most 1, not ${mean}`);
    case "fixed":
      if (!Number.isInteger(mean) || mean > 1e6) refuse(`, which needs a whole rate up to a million, not ${mean}`);
      return [...new Array(mean).fill(0), 1];
  }
  const chances = text
    .trim()
    .split(/\s*[,;\s]\s*/)
    .map(toNumber);
  if (!chances.every((chance) => chance >= 0)) {
    refuse(". It must be poisson, bernoulli, fixed, or the probabilities of 0, 1, 2, … jobs, such as 0.5,0.3,0.2");
  }
  if (Math.abs(sum(chances) - 1) > Math.min(0.01, 0.0005 * chances.length)) {
    refuse(`, which sums to ${Number(sum(chances).toPrecision(12))}. It must sum to 1; fractions such as 1/3 will do`);
  }
  return normalised(chances);
}
