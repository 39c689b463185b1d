import { communicationOf } from "@mdpkit/chains";
import type { Task } from "@mdpkit/core";

/** Which of the book's programs serves a task: that of 6.9, 7.2.7, 8.8 or 9.3. */
export type Form = "discounted" | "total" | "unichain" | "multichain";

const forms = new WeakMap<Task, Form>();

export function formOf(task: Task): Form {
  if (task.criterion === "discounted" || task.criterion === "total") return task.criterion;
  // The smaller program does wherever the start makes no difference to what can be attained (9.5.2).
  const form = forms.get(task) ?? (communicationOf(task.model) === "neither" ? "multichain" : "unichain");
  forms.set(task, form);
  return form;
}

/** The most rows and entries that the task's program can have, found without building it. */
export function sizeOf(task: Task): { rows: number; entries: number } {
  const { stateCount, targets, rewards } = task.model;
  const blocks = formOf(task) === "multichain" ? 2 : 1;
  const bounds = 2 * task.constraints.length;
  return {
    rows: blocks * stateCount + bounds,
    entries: blocks * (targets.length + rewards.length) + (1 + bounds) * rewards.length,
  };
}
