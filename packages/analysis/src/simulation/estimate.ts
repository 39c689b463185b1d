import { MdpError } from "@mdpkit/core";
import type { Estimate } from "./types.js";

/** How many standard errors an interval of this confidence reaches to each side. */
export async function studentFactor(confidence: number, runs: number): Promise<number> {
  // @ts-expect-error jstat ships no types.
  const { default: jStat } = await import("jstat");
  return jStat.studentt.inv((1 + confidence) / 2, runs - 1);
}

export function estimate(results: readonly number[], factor: number, truncationBound: number): Estimate {
  const rough = results.reduce((sum, result) => sum + result, 0) / results.length;
  if (Number.isNaN(rough)) {
    throw new MdpError("undefined-criterion", "Some runs earn +∞ and others −∞, which have no mean. Use a discount.");
  }
  if (!Number.isFinite(rough)) {
    return { mean: rough, interval: [rough, rough], standardError: 0, standardDeviation: 0, truncationBound };
  }
  // The second pass removes the sum's rounding, so that runs which all agree give their own figure.
  const mean = rough + results.reduce((sum, result) => sum + (result - rough), 0) / results.length;
  const squares = results.reduce((sum, result) => sum + (result - mean) ** 2, 0);
  const standardDeviation = Math.sqrt(squares / (results.length - 1));
  const standardError = standardDeviation / Math.sqrt(results.length);
  const reach = factor * standardError + (Number.isFinite(truncationBound) ? truncationBound : 0);
  return { mean, interval: [mean - reach, mean + reach], standardError, standardDeviation, truncationBound };
}
