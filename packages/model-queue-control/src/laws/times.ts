import { parameterError, quote, type Sojourn, toNumber } from "@mdpkit/core";
import { TIME_LAWS } from "../queue/parameters.js";
import { negativeBinomial, normalised, poisson, sum } from "./distributions.js";

type General = Extract<Sojourn, { type: "deterministic" | "gamma" | "uniform" }>;

/** A law of times, given the rate: one over its mean. */
export type TimeLaw = (rate: number) => General;

/** Nothing for the exponential law, which needs no semi-Markov model. */
export function timeLaw(parameter: string, text = "exponential"): TimeLaw | undefined {
  const [name, ...settings] = text.trim().toLowerCase().split(":");
  const setting = (what: string, least: number, most: number, usual?: number): number => {
    const value = settings.length === 0 ? usual : toNumber(settings.join(":"));
    if (value !== undefined && value >= least && value <= most) return value;
    throw parameterError(parameter, `is ${quote(text)}. After ${name}: it needs a ${what} from ${least} to ${most}`);
  };
  if (name === "exponential" && settings.length === 0) return undefined;
  if (name === "deterministic" && settings.length === 0) return (rate) => ({ type: name, time: 1 / rate });
  if (name === "gamma" || name === "erlang") {
    const shape = setting("shape", 0.01, 1000);
    return (rate) => ({ type: "gamma", shape, rate: shape * rate });
  }
  if (name === "uniform") {
    const spread = setting("spread", 0.01, 1, 1);
    return (rate) => ({ type: name, min: (1 - spread) / rate, max: (1 + spread) / rate });
  }
  throw parameterError(parameter, `is ${quote(text)}. It must be ${TIME_LAWS}`);
}

/**
 * The Poisson events within one sojourn. A long sojourn has more of them and is discounted more, while a semi-Markov
 * model takes the two to be independent. Weighting the chances by the discount makes that exact (11.3.2).
 */
export interface Events {
  readonly sojourn: Sojourn;
  /** The discount over the sojourn. */
  readonly kept: number;
  /** For each k: the chance of k events. */
  readonly chances: readonly number[];
  /** For each k: the discounted time for which there have been just k. */
  readonly times: readonly number[];
}

export function eventsWithin(sojourn: General, rate: number, discountRate: number): Events {
  const { kept, chances } = discountedCounts(sojourn, rate, discountRate);
  // The counts that the weighting makes negligible as endings are still passed through, so all are followed.
  const { length } = discountRate > 0 ? discountedCounts(sojourn, rate, 0).chances : chances;
  // What enters the count k either leaves it by an event, is discounted away, or ends there.
  let entering = 1;
  const times = Array.from({ length }, (_, k) => {
    const time = Math.max(0, entering - kept * (chances[k] ?? 0)) / (rate + discountRate);
    entering = rate * time;
    return time;
  });
  return { sojourn, kept, chances, times };
}

function discountedCounts(sojourn: General, rate: number, discountRate: number): Pick<Events, "kept" | "chances"> {
  if (sojourn.type === "deterministic") {
    return { kept: Math.exp(-discountRate * sojourn.time), chances: poisson(rate * sojourn.time) };
  }
  if (sojourn.type === "gamma") {
    return {
      kept: Math.exp(-sojourn.shape * Math.log1p(discountRate / sojourn.rate)),
      chances: negativeBinomial(sojourn.shape, rate / (sojourn.rate + discountRate)),
    };
  }
  const both = rate + discountRate;
  const [early, late] = [sojourn.min, sojourn.max].map((time) => tailsOf(poisson(both * time)));
  const weights = late.map((tail, k) => Math.max(0, tail - (early[k] ?? 0)) * (rate / both) ** k);
  const total = sum(weights);
  return { kept: total / (both * (sojourn.max - sojourn.min)), chances: total > 0 ? normalised(weights) : [1] };
}

/** For each k: the chance of more than k. */
function tailsOf(chances: readonly number[]): number[] {
  const tails = chances.map(() => 0);
  for (let k = chances.length - 2; k >= 0; k--) tails[k] = tails[k + 1] + chances[k + 1];
  return tails;
}
