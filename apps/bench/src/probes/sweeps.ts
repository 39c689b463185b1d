import type { SparseRows } from "@mdpkit/core";
import { Kernel } from "@mdpkit/kernel";
import { readRows } from "../models/files.js";
import { TRIAL_DISCOUNT, trialValues } from "../verify/fingerprint.js";
import { limited, peakBytes } from "./clock.js";

export interface SweepRequest {
  readonly folder: string;
  /** For how long to go on sweeping. */
  readonly duration: number;
  readonly threads?: number;
}

export function kernelSweep({ folder, duration, threads }: SweepRequest) {
  const rows = readRows(folder);
  const kernel = new Kernel(rows, { threads });
  const [values, next, rule] = [kernel.vector(trialValues(rows)), kernel.vector(), kernel.rule()];
  return quickestSweep(duration, next, () => kernel.sweep(values, TRIAL_DISCOUNT, next, rule));
}

export function plainSweep({ folder, duration }: SweepRequest) {
  const rows = readRows(folder);
  const values = trialValues(rows);
  const [next, rule] = [values.slice(), new Uint32Array(values.length)];
  return quickestSweep(duration, next, () => sweep(rows, values, TRIAL_DISCOUNT, next, rule));
}

/** The same loop as in yardsticks/sweep.c. */
function sweep(rows: SparseRows, values: Float64Array, discount: number, next: Float64Array, rule: Uint32Array): void {
  const { stateOffsets, choiceOffsets, targets, probabilities, rewards } = rows;
  for (let state = 0; state < values.length; state++) {
    let best = -Infinity;
    let bestChoice = 0;
    for (let choice = stateOffsets[state], last = stateOffsets[state + 1]; choice < last; choice++) {
      let mean = 0;
      for (let t = choiceOffsets[choice], end = choiceOffsets[choice + 1]; t < end; t++) {
        mean += probabilities[t] * values[targets[t]];
      }
      const value = rewards[choice] + discount * mean;
      if (value > best) {
        best = value;
        bestChoice = choice;
      }
    }
    next[state] = best;
    rule[state] = bestChoice;
  }
}

async function quickestSweep(duration: number, next: Float64Array, sweepOnce: () => unknown) {
  const [, milliseconds] = await limited(() => {
    const end = performance.now() + 1000 * duration;
    let best = Infinity;
    do {
      const start = performance.now();
      sweepOnce();
      best = Math.min(best, performance.now() - start);
    } while (performance.now() < end);
    return best;
  });
  return { figures: { seconds: milliseconds / 1000, peakBytes: peakBytes() }, next: next.slice() };
}
