import { parameterError, quote, toNumber } from "@mdpkit/core";

/** A Beta belief about an arm's chance of success. A success adds 1 to `alpha`, and a failure 1 to `beta`. */
export interface Belief {
  readonly alpha: number;
  readonly beta: number;
}

const LARGEST = 1e15;

/** Reads `alpha:beta` pairs, such as "1:1,3:2". */
export function readBeliefs(text: string): Belief[] {
  const pairs = text.replace(/\s*:\s*/g, ":").match(/[^,;\s]+/g) ?? [text];
  return pairs.map((pair) => {
    const parts = pair.split(":").map(toNumber);
    if (parts.length === 2 && parts.every((part) => part > 0 && part <= LARGEST))
      return { alpha: parts[0], beta: parts[1] };
    const form = "Each arm is alpha:beta, both above 0 and at most 1e15; after s successes and f failures, use s+1:f+1";
    throw parameterError("arms", `holds ${quote(pair)}. ${form}`);
  });
}
