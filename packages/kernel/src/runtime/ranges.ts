import { engine, type RangedRoutine } from "./engine.js";
import { MOST_CHUNKS, Pool, RESULT_STRIDE } from "./pool.js";
import { availableThreads } from "./workers.js";

/** The least and greatest of `next − values` over the states, and of `values`. */
export interface Change {
  readonly min: number;
  readonly max: number;
  readonly minValue: number;
  readonly maxValue: number;
}

/** Entries, about 15 µs of them: less is not worth handing to another thread. */
const CHUNK_WORK = 20_000;
/** Entries read in large jobs before workers are worth their start, of some 30 ms. */
const WORK_BEFORE_WORKERS = 5_000_000;

let pool: Pool | undefined;
let workSoFar = 0;
let defaultThreads: number | undefined;

/**
 * Runs a routine over 0…`size`, which reads about `work` entries, and leaves the extremes that it reports in the
 * engine's results. Minima and maxima do not depend on the order, so neither does any answer on the threads.
 */
export function runRanges(
  name: RangedRoutine,
  size: number,
  work: number,
  threads: number | undefined,
  args: number[],
): void {
  const { routines, results } = engine();
  const chunks = Math.min(MOST_CHUNKS, size, Math.floor(work / CHUNK_WORK));
  if (chunks < 4) {
    routines[name](0, size, results.byteOffset, ...args);
    return;
  }
  pool ??= new Pool(engine());
  defaultThreads ??= availableThreads();
  workSoFar += work;
  pool.run(name, size, chunks, threads ?? (workSoFar < WORK_BEFORE_WORKERS ? 1 : defaultThreads), args);
  results.fill(Infinity, 0, 2).fill(-Infinity, 2, 4);
  for (let at = 0; at < RESULT_STRIDE * chunks; at += RESULT_STRIDE) {
    for (let i = 0; i < 4; i++) results[i] = (i < 2 ? Math.min : Math.max)(results[i], pool.results[at + i]);
  }
}

/** What the last sweep or step reported. */
export function lastChange(): Change {
  const { results } = engine();
  return { min: results[0], minValue: results[1], max: results[2], maxValue: results[3] };
}

/** The memory and threads that the kernel holds now. */
export function kernelUsage(): { reservedBytes: number; usedBytes: number; workers: number } {
  const { heap } = engine();
  return { reservedBytes: heap.buffer.byteLength, usedBytes: heap.used, workers: pool?.workerCount ?? 0 };
}
