/**
 * The default for the average criterion (chapters 8 and 9). Inexact policy iteration settles most models under the
 * span bound (8.5.5); decomposition into end components settles the rest, whatever their chains. The bound is proved
 * either way, and the bias is that of the policy returned.
 */
import { certifyGain, gainTarget, optimiseGain } from "@mdpkit/bellman";
import type { Steps, Task } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { approach } from "./average-approach.js";

export function* solveAverage(task: Task): Steps {
  const start = yield* withKernel(task.model, task, (kernel) => approach(kernel, gainTarget(task), task.startValues));
  if (start.stopped) return yield* certifyGain(task, { choices: start.choices }, start);
  return yield* optimiseGain(task, start);
}
