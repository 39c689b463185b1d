// The dual programs, over state-action frequencies x ≥ 0. Each maximises r·x, with a row c·x ≤ C for each limit.
//
//   discounted (6.9)    x(I − λP) = α
//   total (7.2.7)       x(I − P) ≤ α
//   unichain (8.8)      x(I − P) = 0 and Σx = 1, which replaces the redundant first row
//   multichain (9.3)    x(I − P) = 0 and x + y(I − P) = α, with y ≥ 0
//
// The rows' duals solve the primal programs, over values.
import type { Task } from "@mdpkit/core";
import type { Limit } from "../constraints/limits.js";
import type { LinearProgram } from "../engine/engine.js";
import { formOf, sizeOf } from "./form.js";
import { MatrixBuilder, netOutflow } from "./matrix.js";

/** An engine's solution in the model's units. Nothing in it is trusted. */
export interface Guess {
  /** For each choice: x. */
  readonly frequencies: Float64Array;
  /** For each choice: y, which only the multichain program has. */
  readonly passages?: Float64Array;
  /** Under total reward, for each state: its value in the primal program. */
  readonly values?: Float64Array;
  /** For each limit: its multiplier. */
  readonly prices: readonly number[];
}

export interface FrequencyProgram {
  readonly program: LinearProgram;
  read(values: ArrayLike<number>, duals: ArrayLike<number>): Guess;
}

/** Engines' tolerances are absolute, so rewards and costs are scaled to 1, and α to a mean of 1 for each state. */
export function frequencyProgram(task: Task, limits: readonly Limit[]): FrequencyProgram {
  const { model, discount } = task;
  const { stateCount, stateOffsets, rewards } = model;
  const form = formOf(task);
  const firstLimit = form === "multichain" ? 2 * stateCount : stateCount;
  const reward = scaleOf(rewards, form !== "total");
  const scales = limits.map(({ costs }) => scaleOf(costs, true));

  const matrix = new MatrixBuilder(sizeOf(task));
  const addColumns = (fill: (state: number, choice: number) => void): void => {
    for (let state = 0; state < stateCount; state++) {
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        fill(state, choice);
        matrix.endColumn();
      }
    }
  };
  const addBalance = (row: number, amount: number): void => {
    if (row > 0 || form !== "unichain") matrix.add(row, amount);
  };
  const addPassage = (row: number, amount: number): void => matrix.add(stateCount + row, amount);
  addColumns((state, choice) => {
    netOutflow(model, discount, state, choice, addBalance);
    if (form === "unichain") matrix.add(0, 1);
    if (form === "multichain") addPassage(state, 1);
    for (const [k, { costs }] of limits.entries()) matrix.add(firstLimit + k, scales[k].of(costs[choice]));
  });
  if (form === "multichain") addColumns((state, choice) => netOutflow(model, 1, state, choice, addPassage));

  const objective = new Float64Array((firstLimit / stateCount) * rewards.length);
  objective.set(rewards.map(reward.of));

  // Without limits, one policy is best from everywhere, and starting everywhere finds it.
  const start = limits.length > 0 ? task.initial : undefined;
  const upper = new Float64Array(firstLimit + limits.length);
  if (form === "unichain") upper[0] = stateCount;
  else upper.set(start?.map((chance) => chance * stateCount) ?? Array(stateCount).fill(1), firstLimit - stateCount);
  const steps = form === "discounted" ? 1 / (1 - discount) : 1;
  for (const [k, { bound }] of limits.entries()) {
    upper[firstLimit + k] = stateCount * steps * scales[k].of(bound / steps);
  }
  const lower = upper.slice().fill(-Infinity, form === "total" ? 0 : firstLimit);

  return {
    program: { objective, ...matrix.finish(), lower, upper },
    read: (values, duals) => {
      const block = (first: number): Float64Array => rewards.map((_, c) => positive(values[first + c]) / stateCount);
      return {
        frequencies: block(0),
        passages: form === "multichain" ? block(rewards.length) : undefined,
        values: form === "total" ? upper.map((_, state) => positive(duals[state]) * reward.unit) : undefined,
        prices: scales.map(({ unit }, k) => (positive(duals[firstLimit + k]) * reward.unit) / unit),
      };
    },
  };
}

/** Where the frequencies have a fixed sum, figures far from 0 may be shifted as well. Zeros stay zeros. */
function scaleOf(figures: Float64Array, mayShift: boolean): { unit: number; of: (figure: number) => number } {
  const least = figures.reduce((a, b) => Math.min(a, b));
  const most = figures.reduce((a, b) => Math.max(a, b));
  const shift = mayShift ? Math.min(Math.max(0, least), most) : 0;
  const unit = Math.max(Math.abs(most - shift), Math.abs(least - shift)) || Math.abs(shift) || 1;
  return {
    unit,
    of: (figure) => (Math.abs(figure - shift) < 1e-12 * unit ? 0 : (figure - shift) / unit),
  };
}

function positive(figure: number): number {
  return figure > 0 && figure < 1e100 ? figure : 0;
}
