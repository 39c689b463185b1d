/**
 * Backward induction (4.5): from the terminal rewards, uₜ = max (rₜ + λPₜuₜ₊₁), one epoch at a time.
 * The maximisers make an optimal policy (theorem 4.5.1), so the error bound holds nothing but rounding.
 */
import { backwardRecursion, type EpochSweep } from "@mdpkit/bellman";
import type { Steps, Task } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";

export function induct(task: Task): Steps {
  return backwardRecursion(task, (kernel) => fullSweep(kernel, task.discount));
}

export function fullSweep(kernel: Kernel, discount: number): EpochSweep {
  return (later, now, choices) => {
    const change = kernel.sweep(later, discount, now, choices);
    return { change, error: kernel.roundingError(change) };
  };
}
