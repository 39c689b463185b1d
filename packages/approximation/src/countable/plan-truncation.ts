/**
 * How many states to keep, known before anything is solved (theorem 6.10.11, corollary 6.10.13). Two values differ by at
 * most 2μ/(1 − λ), and the cut is felt only once it is passed. So the error d states short of the last one kept is
 * e(d) = λ Σ p(k) e(d − k), with e = 2μ/(1 − λ) beyond the cut, where p is the law of the fastest climb.
 */
import { MdpError, type Numeric, quote, requireAtMost, toNumber } from "@mdpkit/core";
import { discountOf } from "../checks.js";

export interface TruncationTerms {
  readonly discount: Numeric;
  /** No expected reward is larger than this in size. */
  readonly reward: number;
  /** The probabilities of rising by 0, 1, 2, … states. No state and action may be likelier to rise by k or more. */
  readonly rises: readonly number[];
  /** The highest state that matters. By default 0. */
  readonly state?: number;
  /** By default 1e-6. */
  readonly epsilon?: number;
}

const MOST_STATES = 10_000_000;

/** The fewest states that hold the error to `epsilon`, whatever value up to μ/(1 − λ) in size the others are given. */
export function planTruncation(terms: TruncationTerms): { keptStates: number; errorBound: number } {
  const { reward, rises, state = 0, epsilon = 1e-6 } = terms;
  const discount = discountOf(terms);
  const total = Array.isArray(rises) ? rises.reduce((sum, chance) => sum + toNumber(chance), 0) : Number.NaN;
  check("reward", reward, reward >= 0 && reward < Infinity, "a number, 0 or more");
  check("rises", rises, Math.abs(total - 1) <= 1e-9 && rises.every((p) => p >= 0), "probabilities that sum to 1");
  check("state", state, Number.isInteger(state) && state >= 0, "a whole number, 0 or more");
  check("epsilon", epsilon, epsilon > 0, "a number above 0");

  const [stays, ...climbs] = rises.map((chance) => (discount * toNumber(chance)) / total);
  const beyond = (2 * reward) / (1 - discount);
  const rounding = 1 + (4 * (rises.length + 2) * Number.EPSILON) / (1 - discount);
  const errors: number[] = [];
  do {
    requireAtMost(errors.length + 1, MOST_STATES, "or more states", "Use a lower discount, or a larger epsilon.");
    const ahead = climbs.reduce((sum, weight, k) => sum + weight * (errors[errors.length - 1 - k] ?? beyond), 0);
    errors.push((rounding * ahead) / (1 - stays));
  } while (errors[errors.length - 1] > epsilon);
  return { keptStates: state + errors.length, errorBound: errors[errors.length - 1] };
}

function check(name: string, value: unknown, isValid: boolean, form: string): void {
  if (!isValid) throw new MdpError("invalid-problem", `The setting ${name} is ${quote(value)}. It must be ${form}.`);
}
