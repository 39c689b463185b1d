// The order sequence of 6.5.1: how long the greedy rule is evaluated after each improvement.
import type { Work } from "@mdpkit/core";
import type { Change } from "@mdpkit/kernel";
import type { ModifiedPolicyIterationOptions } from "./options.js";

/** An adaptive evaluation ends once its change is this share of the improvement's, or after so many steps. */
const ADAPTIVE = { share: 0.01, mostSteps: 100 };

export const spanOf = ({ min, max }: Change): number => max - min;
export const normOf = ({ min, max }: Change): number => Math.max(-min, max);

/** Takes the steps that the order asks for at an iteration, counted from 1, and returns their number. */
export function* evaluatePartly(
  { order = "adaptive" }: ModifiedPolicyIterationOptions,
  iteration: number,
  improvement: Change,
  sizeOf: (change: Change) => number,
  step: () => Change,
): Work<number> {
  const most = typeof order === "number" ? order : order === "growing" ? iteration : ADAPTIVE.mostSteps;
  const enough = order === "adaptive" ? ADAPTIVE.share * sizeOf(improvement) : -1;
  for (let steps = 1; steps <= most; steps++) {
    if (sizeOf(step()) <= enough) return steps;
    if (steps % 4 === 0) yield;
  }
  return most;
}
