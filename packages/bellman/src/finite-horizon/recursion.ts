/**
 * The backward pass that backward induction (4.5) and policy evaluation (4.2) share. An epoch's values are off by its
 * own rounding plus λ times the next epoch's error, and so are those of the rules that it records.
 */
import { type Stage, type Steps, stageAt, type Task } from "@mdpkit/core";
import { type Change, Kernel, UNIT_ROUNDOFF } from "@mdpkit/kernel";
import { EpochTable } from "./epoch-table.js";

/** Fills in `now` and `choices` from the values of the next epoch, which may all be shifted by a constant. */
export type EpochSweep = (later: Float64Array, now: Float64Array, choices: Uint32Array, epoch: number) => Backup;

export interface Backup {
  readonly change: Change;
  /** How far `now` can be from the exact result, and from the exact worth of `choices`. */
  readonly error: number;
}

/** Values that share a larger part than this have it set aside, or its rounding would add up over the epochs. */
const LARGEST_SHARED_PART = 256;
/** Covers the rounding of the bound's own operations. */
const UP = 1 + 4 * Number.EPSILON;

/** Each epoch is an iteration. Part of a pass answers nothing, so a pass that is told to stop runs on uncounted. */
export function* backwardRecursion(task: Task, sweepOf: (kernel: Kernel, stage: Stage) => EpochSweep): Steps {
  const { model, horizon, discount } = task;
  const table = new EpochTable(task);
  let open: OpenStage | undefined;
  let [offset, error, errorBound, stop] = [0, 0, 0, false];
  try {
    for (let epoch = horizon; epoch >= 1; epoch--) {
      const stage = stageAt(model, epoch);
      if (stage !== open?.stage) {
        const later = open?.later.slice() ?? model.terminalRewards;
        open?.kernel.close();
        open = openStage(task, stage, later, sweepOf);
      }
      const { kernel, later, now, choices, sweep } = open;
      const { change, error: rounding } = sweep(later, now, choices, epoch);
      const [least, most] = [change.minValue + change.min, change.maxValue + change.max];
      const centre = Math.round(least / 2 + most / 2);
      const shift = Math.abs(centre) > Math.max(LARGEST_SHARED_PART, most - least) ? centre : 0;
      if (shift !== 0) kernel.combine(now, 1, now, 0, now, -shift);
      const carried = discount * offset;
      offset = carried + shift;
      const isOffsetExact = discount === 1 && Number.isSafeInteger(offset);
      const offsetSize = isOffsetExact ? 0 : Math.abs(carried) + Math.abs(offset);
      const size = Math.max(Math.abs(least - shift), Math.abs(most - shift));
      error = (discount * error + rounding + UNIT_ROUNDOFF * (offsetSize + (shift === 0 ? 0 : size))) * UP;

      if (offset !== 0) kernel.combine(later, 1, now, 0, now, offset);
      table.record(epoch, offset === 0 ? now : later, choices);
      const recording = offset === 0 ? 0 : Number.EPSILON * (size + Math.abs(offset));
      errorBound = Math.max(errorBound, (task.policy ? error : 2 * error) + recording);
      [open.later, open.now] = [now, later];
      if (stop) yield;
      else stop = yield { errorBound: epoch === 1 ? errorBound : Infinity, measures: { epoch } };
    }
  } finally {
    open?.kernel.close();
  }
  return table.answer(errorBound);
}

interface OpenStage {
  readonly stage: Stage;
  readonly kernel: Kernel;
  readonly sweep: EpochSweep;
  readonly choices: Uint32Array;
  later: Float64Array;
  now: Float64Array;
}

function openStage(
  task: Task,
  stage: Stage,
  later: Float64Array | undefined,
  sweepOf: (kernel: Kernel, stage: Stage) => EpochSweep,
): OpenStage {
  const kernel = new Kernel(stage, task);
  try {
    const sweep = sweepOf(kernel, stage);
    return { stage, kernel, sweep, choices: kernel.rule(), later: kernel.vector(later), now: kernel.vector() };
  } catch (error) {
    kernel.close();
    throw error;
  }
}
