import { MdpError } from "@mdpkit/core";
import type { PlannedRow } from "../plan/plan.js";
import type { RowOutcome, SweepRow } from "../types.js";
import type { Runner } from "./runner.js";

type Numbered = readonly [position: number, row: SweepRow];

interface DispatchOptions {
  readonly signal?: AbortSignal;
  /** The rows to pass over. */
  readonly isDone?: (position: number) => boolean;
  /** How far past the earliest unfinished row a row may be started. */
  readonly lead?: number;
}

/** The rows that may wait for a slow one before them, when they are wanted in order. */
const MOST_HELD_BACK = 4096;

/** Feeds a runner no faster than it solves, and gives each row as it is finished. */
export async function* dispatch(
  rows: AsyncIterable<PlannedRow>,
  runner: Runner,
  { signal, isDone, lead = Infinity }: DispatchOptions = {},
): AsyncGenerator<Numbered> {
  const open = new Set<number>();
  const finished: Numbered[] = [];
  const failures: unknown[] = [];
  let wake = (): void => {};
  const onAbort = (): void => wake();

  async function next(): Promise<Numbered> {
    for (;;) {
      if (signal?.aborted) throw new MdpError("aborted", "The sweep was cancelled.", { cause: signal.reason });
      if (failures.length > 0) throw failures[0];
      const first = finished.shift();
      if (first && open.delete(first[0])) return first;
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }

  signal?.addEventListener("abort", onAbort);
  try {
    let count = 0;
    for await (const planned of rows) {
      const position = count++;
      if (isDone?.(position)) continue;
      const isTooFar = (): boolean => position - (open.values().next().value ?? position) >= lead;
      while (finished.length > 0 || open.size >= runner.capacity || isTooFar()) yield await next();
      open.add(position);
      (planned.job ? runner.solve(planned.job, position) : Promise.resolve({ error: planned.error }))
        .then(
          (outcome) => finished.push([position, rowOf(planned, outcome)]),
          (error) => failures.push(error),
        )
        .then(() => wake());
    }
    while (open.size > 0) yield await next();
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

/** The same, in input order. */
export async function* dispatchInOrder(
  rows: AsyncIterable<PlannedRow>,
  runner: Runner,
  signal?: AbortSignal,
): AsyncGenerator<SweepRow> {
  const early = new Map<number, SweepRow>();
  let due = 0;
  for await (const [position, row] of dispatch(rows, runner, { signal, lead: MOST_HELD_BACK })) {
    early.set(position, row);
    for (; early.has(due); early.delete(due++)) yield early.get(due) as SweepRow;
  }
}

function rowOf({ labels, place }: PlannedRow, outcome: RowOutcome): SweepRow {
  const { error } = outcome;
  if (!error || !place) return { ...labels, ...outcome };
  return { ...labels, error: { code: error.code, message: `${place}: ${error.message}` } };
}
