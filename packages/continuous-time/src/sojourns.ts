import type { Model, Sojourn, Timing } from "@mdpkit/core";

/** The discount over a sojourn T. Each part is computed by itself, since either may be too small to get from the other. */
export interface Discounting {
  /** β = E[exp(−αT)]. */
  readonly kept: number;
  /** 1 − β. */
  readonly lost: number;
}

export function timingOf(model: Model): Timing {
  return model.timing as Timing;
}

/** The law of a choice's sojourn. In continuous time it is exponential, with a rate of 0 if the choice never ends. */
export function sojournOf(model: Model, choice: number): Sojourn {
  const { sojourns } = timingOf(model);
  return sojourns ? sojourns[choice] : { type: "exponential", rate: totalRate(model, choice) };
}

export function totalRate(model: Model, choice: number): number {
  const rates = timingOf(model).rates as Float64Array;
  let total = 0;
  for (let t = model.choiceOffsets[choice]; t < model.choiceOffsets[choice + 1]; t++) total += rates[t];
  return total;
}

/** For each choice: E[T], which is infinite if it never ends. */
export function meanSojourns(model: Model): Float64Array {
  return model.rewards.map((_, choice) => mean(sojournOf(model, choice)));
}

function mean(sojourn: Sojourn): number {
  switch (sojourn.type) {
    case "exponential":
      return 1 / sojourn.rate;
    case "gamma":
      return sojourn.shape / sojourn.rate;
    case "deterministic":
      return sojourn.time;
    case "uniform":
      return (sojourn.min + sojourn.max) / 2;
    case "discrete":
      return meanOver(sojourn, (time) => time);
  }
}

export function discounting(sojourn: Sojourn, discountRate: number): Discounting {
  switch (sojourn.type) {
    case "exponential": {
      const total = sojourn.rate + discountRate;
      return { kept: sojourn.rate / total, lost: discountRate / total };
    }
    case "gamma":
      return decay(sojourn.shape * Math.log1p(discountRate / sojourn.rate));
    case "deterministic":
      return decay(discountRate * sojourn.time);
    case "uniform": {
      const before = decay(discountRate * sojourn.min);
      const within = meanDecay(discountRate * (sojourn.max - sojourn.min));
      return { kept: before.kept * within.kept, lost: before.lost + before.kept * within.lost };
    }
    case "discrete":
      return {
        kept: meanOver(sojourn, (time) => decay(discountRate * time).kept),
        lost: meanOver(sojourn, (time) => decay(discountRate * time).lost),
      };
  }
}

function meanOver(sojourn: Extract<Sojourn, { type: "discrete" }>, figure: (time: number) => number): number {
  return sojourn.times.reduce((sum, time, i) => sum + sojourn.probabilities[i] * figure(time), 0);
}

function decay(exponent: number): Discounting {
  return { kept: Math.exp(-exponent), lost: -Math.expm1(-exponent) };
}

/** The mean of `decay` over exponents from 0 to x. */
function meanDecay(x: number): Discounting {
  if (x > 1) {
    const kept = -Math.expm1(-x) / x;
    return { kept, lost: 1 - kept };
  }
  // x/2! − x²/3! + …, by Horner's rule: the closed form cancels for small x.
  let lost = 0;
  for (let k = 20; k >= 2; k--) lost = (x / k) * (1 - lost);
  return { kept: 1 - lost, lost };
}
