import { MdpError } from "../errors.js";
import type { SolverRun, Work } from "../plugins/solver.js";
import type { Answer, SolveOptions } from "./types.js";

const TURN_MILLISECONDS = 50;

/** Shared by all solves, so that a loop of short ones lets the event loop turn too. */
let lastTurn = 0;
/** The solves that wait for the event loop. They resume one after another before it turns again, so they share a turn. */
let waiting = 0;

/** Runs a solver: counts its iterations, reports them, tells it when to stop, and lets an abort in. */
export async function drive(
  solver: string,
  run: SolverRun,
  { maxIterations = Infinity, onProgress, signal }: SolveOptions,
): Promise<{ answer: Answer; iterations: number }> {
  let iterations = 0;
  try {
    for (;;) {
      if (turnIsDue()) await turn();
      throwIfAborted(signal);
      const pending = run.next(iterations >= maxIterations);
      const step = "then" in pending ? await pending : pending;
      if (step.done) return { answer: step.value, iterations };
      if (step.value === undefined) continue;
      if (iterations >= maxIterations) throw new Error(`The solver ${solver} went on after it was told to stop.`);
      iterations++;
      onProgress?.({ solver, iteration: iterations, ...step.value });
    }
  } catch (error) {
    // Runs the solver's `finally` blocks, which give its memory back.
    await run.return(undefined as never);
    throw error;
  }
}

/** For long loops outside a solver: lets the event loop turn if that is due, and throws `aborted` once told to. */
export async function breathe(signal?: AbortSignal): Promise<void> {
  if (turnIsDue()) await turn();
  throwIfAborted(signal);
}

/** Runs work to its end without a pause. */
export function complete<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

function turnIsDue(): boolean {
  return performance.now() - lastTurn >= TURN_MILLISECONDS / (waiting + 1);
}

async function turn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  waiting++;
  await new Promise<void>((resume) => (setImmediate ?? setTimeout)(resume));
  waiting--;
  lastTurn = performance.now();
}

export function throwIfAborted(signal?: AbortSignal): void {
  if (signal?.aborted) throw new MdpError("aborted", "The solve was cancelled.", { cause: signal.reason });
}
