import fc from "fast-check";
import type { Fault } from "./findings.js";

export interface SamplingOptions {
  /** Which random models are drawn. By default always the same ones. */
  readonly seed?: number;
  /** How many random models of each kind. By default 25. */
  readonly randomModels?: number;
}

/** Tries random inputs until one shows a fault, and returns the simplest that still does. */
export async function findFault<T>(
  inputs: fc.Arbitrary<T>,
  { seed = 1, randomModels = 25 }: SamplingOptions,
  faultsOf: (input: T) => Promise<readonly Fault[]>,
): Promise<{ input: T; faults: readonly Fault[] } | undefined> {
  let simplest: { input: T; faults: readonly Fault[] } | undefined;
  const property = fc.asyncProperty(inputs, async (input) => {
    const faults = await faultsOf(input);
    if (faults.length > 0) simplest = { input, faults };
    return faults.length === 0;
  });
  const { failed, errorInstance } = await fc.check(property, { seed, numRuns: randomModels });
  if (failed && !simplest) throw errorInstance;
  return simplest;
}
