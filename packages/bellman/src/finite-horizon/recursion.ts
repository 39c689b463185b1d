/**
 * The backward pass that backward induction (4.5) and policy evaluation (4.2) share. An epoch's values are off by its
 * own rounding plus λ times the next epoch's error, and so are those of the rules that it records.
 */
import { type Stage, type Steps, stageAt, type Task } from "@mdpkit/core";
import { type Change, Kernel, UNIT_ROUNDOFF } from "@mdpkit/kernel";
import { directSweep } from "./direct-sweep.js";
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
/** An epoch's own stage of up to this many transitions is optimised where it lies. */
const FEW_TRANSITIONS = 500;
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
      if (stage !== open?.stage) open = moveTo(stage, open, task, sweepOf);
      const { later, now, choices, sweep } = open;
      const { change, error: rounding } = sweep(later, now, choices, epoch);
      const [least, most] = [change.minValue + change.min, change.maxValue + change.max];
      const centre = Math.round(least / 2 + most / 2);
      const shift = Math.abs(centre) > Math.max(LARGEST_SHARED_PART, most - least) ? centre : 0;
      if (shift !== 0) addConstant(now, now, -shift);
      const carried = discount * offset;
      offset = carried + shift;
      const isOffsetExact = discount === 1 && Number.isSafeInteger(offset);
      const offsetSize = isOffsetExact ? 0 : Math.abs(carried) + Math.abs(offset);
      const size = Math.max(Math.abs(least - shift), Math.abs(most - shift));
      error = (discount * error + rounding + UNIT_ROUNDOFF * (offsetSize + (shift === 0 ? 0 : size))) * UP;

      if (offset !== 0) addConstant(later, now, offset);
      table.record(epoch, offset === 0 ? now : later, choices);
      const recording = offset === 0 ? 0 : Number.EPSILON * (size + Math.abs(offset));
      errorBound = Math.max(errorBound, (task.policy ? error : 2 * error) + recording);
      [open.later, open.now] = [now, later];
      if (stop) yield;
      else stop = yield { errorBound: epoch === 1 ? errorBound : Infinity, measures: { epoch } };
    }
  } finally {
    open?.kernel?.close();
  }
  return table.answer(errorBound);
}

interface OpenStage {
  readonly stage: Stage;
  readonly kernel?: Kernel;
  readonly sweep: EpochSweep;
  readonly choices: Uint32Array;
  later: Float64Array;
  now: Float64Array;
}

/** Closes the last stage and opens another, with the values carried over. */
function moveTo(
  stage: Stage,
  last: OpenStage | undefined,
  task: Task,
  sweepOf: (kernel: Kernel, stage: Stage) => EpochSweep,
): OpenStage {
  const { model, policy, discount } = task;
  const isDirect = model.epochs && !policy && stage.targets.length <= FEW_TRANSITIONS;
  const sweep: EpochSweep = (later, now, choices) => directSweep(stage, later, discount, now, choices);
  if (isDirect && last && !last.kernel)
    return { stage, sweep, choices: last.choices, later: last.later, now: last.now };
  const later = (last?.later ?? model.terminalRewards)?.slice() ?? new Float64Array(model.stateCount);
  last?.kernel?.close();
  if (isDirect) return { stage, sweep, choices: new Uint32Array(later.length), later, now: later.slice() };
  const kernel = new Kernel(stage, task);
  try {
    const vectors = { choices: kernel.rule(), later: kernel.vector(later), now: kernel.vector() };
    return { stage, kernel, sweep: sweepOf(kernel, stage), ...vectors };
  } catch (error) {
    kernel.close();
    throw error;
  }
}

function addConstant(out: Float64Array, values: Float64Array, constant: number): void {
  for (let state = 0; state < out.length; state++) out[state] = values[state] + constant;
}
