// The optimality equations of 4.6.4, solved directly. A solver would spend far longer making each epoch's stage.
import { breathe } from "@mdpkit/core";

export interface Hiring {
  /** By epoch, from the first: whether to hire a candidate who is the best so far. */
  readonly hires: readonly boolean[];
  /** What going on is worth at an epoch, counted from 1. */
  goingOn(epoch: number): number;
  readonly chance: number;
}

export async function hireByRecursion(
  candidates: number,
  discount: number,
  signal?: AbortSignal,
): Promise<Hiring & { errorBound: number }> {
  const goingOn = new Float64Array(candidates + 1);
  const hires = new Array<boolean>(candidates - 1).fill(false);
  let best = 1;
  for (let epoch = candidates - 1; epoch >= 1; epoch--) {
    if (epoch % 65_536 === 0) await breathe(signal);
    goingOn[epoch] = (discount * (best + epoch * goingOn[epoch + 1])) / (epoch + 1);
    hires[epoch - 1] = epoch / candidates >= goingOn[epoch];
    best = Math.max(epoch / candidates, goingOn[epoch]);
  }
  // Each epoch rounds figures below 1 five times, and the policy may lose twice the values' error.
  return { hires, goingOn: (epoch) => goingOn[epoch], chance: best, errorBound: 6 * Number.EPSILON * candidates };
}
