// The criteria with no horizon, on one reading of the model's numbers.
import { ExactRow, type ExactVector, type Reading } from "@mdpkit/chains";
import type { Rule, Steps, Task, Work } from "@mdpkit/core";
import { lexicographicLevels } from "../lexicographic/iteration.js";
import { ExactAppraisal } from "./appraisal.js";
import { iterateExactly } from "./iterate.js";
import { requireShortAnswer } from "./size.js";
import { attainTotals, chainTotals } from "./total.js";

export interface Figures {
  readonly rule: Rule;
  /** The values, or the gain and the bias. An infinite total stands as 0. */
  readonly vectors: readonly ExactVector[];
  /** For each state: the sign of an infinite total, or 0. */
  readonly infinite?: Int8Array;
  readonly stopped?: boolean;
}

export interface ExactTask {
  readonly task: Task;
  readonly reading: Reading;
  readonly rows: readonly ExactRow[];
}

export function* readTask(task: Task, reading: Reading): Work<ExactTask> {
  const discount = reading === "as-written" ? task.problem.discount : task.discount;
  const rows = yield* ExactRow.readAll(task.model, reading, task.criterion === "discounted" ? discount : 1);
  requireShortAnswer(task.model, rows);
  return { task, reading, rows };
}

export function* evaluate({ task, reading, rows }: ExactTask, rule: Rule): Work<Figures> {
  const { model, criterion } = task;
  const taken = Array.from(rule.choices, (_, state) => ExactRow.under(model, rule, state, reading, (c) => rows[c]));
  const appraisal = new ExactAppraisal(rows, taken, criterion === "discounted");
  if (criterion === "total") return yield* chainTotals(model, rows, rule, appraisal.chain);
  return { rule, vectors: yield* vectorsOf(task, appraisal) };
}

export function* optimise({ task, rows }: ExactTask, start: Uint32Array, mostLevels = Infinity): Steps<Figures> {
  const { model, criterion } = task;
  const levels = Math.min(mostLevels, lexicographicLevels(task));
  const best = yield* iterateExactly(model, rows, { start, levels, isDiscounted: criterion === "discounted" });
  const { choices, appraisal, stopped } = best;
  if (criterion !== "total") return { rule: { choices }, vectors: yield* vectorsOf(task, appraisal), stopped };
  if (stopped) return { rule: { choices }, vectors: [yield* appraisal.figures(1)], stopped };
  return yield* attainTotals(model, rows, best);
}

function* vectorsOf({ criterion }: Task, appraisal: ExactAppraisal): Work<ExactVector[]> {
  const first = yield* appraisal.figures(0);
  return criterion === "discounted" ? [first] : [first, yield* appraisal.figures(1)];
}
