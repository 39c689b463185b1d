import { parameterError, quote, toNumber } from "@mdpkit/core";
import { Demand, negativeBinomial, poisson } from "./demand.js";

const FORMS = "Use poisson:MEAN, negative-binomial:MEAN,VARIANCE, or the probabilities of 0, 1, 2… units";

/** Reads one law for each season; semicolons part them. */
export function parseDemand(text: string, parameter = "demand"): Demand[] {
  return text
    .trim()
    .replace(/;$/, "")
    .split(";")
    .map((law) => parseLaw(law.trim(), parameter));
}

function parseLaw(text: string, parameter: string): Demand {
  const refuse = (advice: string): never => {
    throw parameterError(parameter, `has ${quote(text)}. ${advice}`);
  };
  const [, family = "", list] = /^(?:([a-z][a-z _-]*):)?\s*\[?(.*?)\]?$/is.exec(text) as string[];
  const figures = list
    .trim()
    .split(/\s*[,:\s]\s*/)
    .map(toNumber);
  if (!figures.every((figure) => figure >= 0 && figure < Infinity)) refuse(`${FORMS}, with no number below 0`);
  const [mean, variance] = figures;
  switch (family.toLowerCase().replace(/[ _-]/g, "")) {
    case "poisson":
      return figures.length === 1 ? poisson(mean) : refuse("Give one mean. Seasons are written poisson:8;poisson:12");
    case "negativebinomial":
    case "negbin":
      return figures.length === 2 && mean > 0 && variance >= mean
        ? negativeBinomial(mean, variance)
        : refuse("Give a mean above 0 and a variance no smaller than it, as in negative-binomial:10,25");
    case "": {
      // A lone 1 would be certainty of no demand, which nobody means by it.
      if (figures.length === 1 || text.includes(":")) refuse(FORMS);
      const sum = figures.reduce((total, figure) => total + figure);
      if (Math.abs(sum - 1) <= Math.min(0.01, 0.0005 * figures.length)) return new Demand(0, figures);
      return refuse(`As the probabilities of 0, 1, 2… units these must sum to 1, not ${Number(sum.toPrecision(9))}`);
    }
    default:
      return refuse(FORMS);
  }
}
