import { MdpError } from "../errors.js";
import { limits } from "../limits.js";
import { type Numeric, toNumber } from "../numbers.js";
import { quote } from "../text.js";
import type { Objective, Sojourn } from "./types.js";

/** Probabilities that miss 1 by no more than this are rescaled without a word. */
export const SILENT_MISS = 1e-9;

/** Throws an error that says `fault`, and where it is. */
export type Refuse = (fault: string) => never;

/** Whether `count` probabilities, each rounded to three places, can have this sum. */
export function roundingExplains(sum: number, count: number): boolean {
  return Math.abs(sum - 1) <= Math.min(0.0005 * count, 0.01) + SILENT_MISS;
}

export function wrongSum(sum: number): string {
  return `the probabilities sum to ${Number(sum.toPrecision(12))}. They must sum to 1`;
}

export function checkAmount(value: unknown, what: string, refuse: Refuse): number {
  const amount = toNumber(value);
  if (Math.abs(amount) <= limits.magnitude) return amount;
  if (Number.isNaN(amount)) return refuse(`${what} is ${quote(value)}. It must be a number`);
  return refuse(`${what} is ${quote(value)}, beyond ±${limits.magnitude}. To forbid an action, leave it out`);
}

export function checkNonNegative(value: unknown, what: string, refuse: Refuse): number {
  const amount = toNumber(value);
  if (amount >= 0 && amount <= limits.magnitude) return amount;
  return refuse(`${what} is ${quote(value)}. It must be a finite number, 0 or more`);
}

export function checkObjective(objective: unknown = "max"): Objective {
  if (objective === "max" || objective === "min") return objective;
  throw new MdpError("invalid-model", `The objective is ${quote(objective)}. It must be "max" or "min".`);
}

export function checkSojourn(sojourn: Sojourn<Numeric> | undefined, refuse: Refuse): Sojourn {
  const figure = (value: unknown, what: string): number => checkNonNegative(value, `the sojourn's ${what}`, refuse);
  const positive = (value: unknown, what: string): number =>
    figure(value, what) || refuse(`the sojourn's ${what} is 0. It must be above 0`);
  const instant = (): never => refuse("the sojourn is always 0, so time would stand still. Give it some length");

  switch (sojourn?.type) {
    case "exponential":
      return { type: "exponential", rate: positive(sojourn.rate, "rate") };
    case "gamma":
      return {
        type: "gamma",
        shape: figure(sojourn.shape, "shape") || instant(),
        rate: positive(sojourn.rate, "rate"),
      };
    case "deterministic":
      return { type: "deterministic", time: figure(sojourn.time, "time") || instant() };
    case "uniform": {
      const [min, max] = [figure(sojourn.min, "min"), figure(sojourn.max, "max")];
      if (min > max) refuse(`the sojourn's min, ${min}, is above its max, ${max}. Swap them`);
      return { type: "uniform", min, max: max || instant() };
    }
    case "discrete": {
      if (!Array.isArray(sojourn.times) || sojourn.times.length !== sojourn.probabilities?.length) {
        refuse("a discrete sojourn needs lists of times and of probabilities, of one length");
      }
      const times = sojourn.times.map((time) => figure(time, "time"));
      const weights = sojourn.probabilities.map((probability) => figure(probability, "probability"));
      const sum = weights.reduce((a, b) => a + b, 0);
      if (!roundingExplains(sum, weights.length)) refuse(`in the sojourn, ${wrongSum(sum)}`);
      if (!times.some((time, i) => time > 0 && weights[i] > 0)) instant();
      return { type: "discrete", times, probabilities: weights.map((weight) => weight / rescaling(sum, times.length)) };
    }
    default:
      return refuse(
        "a semi-Markov choice needs a sojourn of type exponential, uniform, deterministic, gamma or discrete",
      );
  }
}

/** What to divide a row by. One that misses 1 by rounding alone is left as it is, so that saving changes nothing. */
export function rescaling(sum: number, count: number): number {
  return Math.abs(sum - 1) <= count * Number.EPSILON ? 1 : sum;
}
