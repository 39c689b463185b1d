import { type Task, targetError } from "@mdpkit/core";

/** What the average-reward routines read of a task. */
export type GainTask = Pick<Task, "model" | "epsilon" | "threads">;

export interface Aim {
  /** The bound to work towards. */
  readonly epsilon: number;
  /** The least lead for which a policy is changed. */
  readonly threshold: number;
  readonly threads?: number;
}

/** The task's epsilon, or less where rewards are so small that any policy would meet it. */
export function gainTarget(task: GainTask): number {
  const { rewards } = task.model;
  const epsilon = targetError(task);
  let size = 1e-280;
  for (let c = 0; c < rewards.length && 1e-5 * size < epsilon; c++) size = Math.max(size, Math.abs(rewards[c]));
  return task.epsilon ?? Math.min(epsilon, 1e-5 * size);
}

export function aimOf(task: GainTask): Aim {
  const epsilon = gainTarget(task);
  return { epsilon, threshold: Math.min(epsilon, 1e-6) / 1024, threads: task.threads };
}

/** Steps that may still be taken once the bound is met, to settle on an optimal rule and not one near it. */
const SPARE_STEPS = 8;
/** Evaluations that floating point could not settle. A few may lie on the way to a better policy. */
const MOST_FAILURES = 20;

/** When to end a policy iteration that is still changing its rule. */
export class Patience {
  private spare = 0;
  private failures = 0;

  isOver(isCloseEnough: boolean, isSettled: boolean): boolean {
    if (isCloseEnough) this.spare++;
    if (!isSettled) this.failures++;
    return this.spare > SPARE_STEPS || this.failures > MOST_FAILURES;
  }
}
