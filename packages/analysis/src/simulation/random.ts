import type { Sojourn, Stage } from "@mdpkit/core";
import { randomExponential, randomGamma } from "d3-random";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Uniform on [0, 1). */
export type Random = () => number;

export function seededRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed | 0);
  // Nearby seeds start with nearly equal numbers; a jump parts them.
  generator.jump();
  return () => uniformFloat64(generator);
}

/** A position from `from` up to `to`, drawn with these probabilities. It is never one of probability 0. */
export function drawPosition(probabilities: ArrayLike<number>, from: number, to: number, random: Random): number {
  if (to - from === 1) return from;
  let left = random();
  let drawn = from;
  for (let position = from; position < to && left >= 0; position++) {
    if (probabilities[position] > 0) drawn = position;
    left -= probabilities[position];
  }
  return drawn;
}

/** The law of a choice's duration; none where it never ends. */
export function sojournOf({ timing, choiceOffsets }: Stage, choice: number): Sojourn | undefined {
  if (!timing?.rates) return timing?.sojourns?.[choice] ?? { type: "deterministic", time: 1 };
  let rate = 0;
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) rate += timing.rates[t];
  return rate > 0 ? { type: "exponential", rate } : undefined;
}

export function durationSampler(random: Random): (sojourn: Sojourn | undefined) => number {
  const [exponential, gamma] = [randomExponential.source(random)(1), randomGamma.source(random)];
  return (sojourn) => {
    switch (sojourn?.type) {
      case "exponential":
        return exponential() / sojourn.rate;
      case "gamma":
        return gamma(sojourn.shape, 1 / sojourn.rate)();
      case "uniform":
        return sojourn.min + (sojourn.max - sojourn.min) * random();
      case "deterministic":
        return sojourn.time;
      case "discrete":
        return sojourn.times[drawPosition(sojourn.probabilities, 0, sojourn.times.length, random)];
      default:
        return Infinity;
    }
  };
}
