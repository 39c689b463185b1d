import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { MdpError, quote } from "@mdpkit/core";
import { failure, type Job, reasonOf } from "../run/job.js";
import { ATTEMPTS, type Runner } from "../run/runner.js";
import type { RowOutcome } from "../types.js";

export interface WorkerEntry {
  /** A module that calls `serveSweepThread`. */
  readonly worker: URL;
  /** Plain data for it, such as the plugins to load. */
  readonly workerData?: unknown;
}

/** A thread stopped in the middle of a job. */
export class Crash extends Error {}

interface Order {
  readonly job: Job;
  resolve(outcome: RowOutcome): void;
  reject(error: unknown): void;
}

const MOST_THREADS = 256;

export function checkThreads(threads = Math.min(availableParallelism(), MOST_THREADS)): number {
  if (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS) return threads;
  const fault = `The number of threads is ${quote(threads)}. It must be a whole number from 1 to ${MOST_THREADS}.`;
  throw new MdpError("invalid-problem", fault);
}

/** Threads that are started as work calls for them, each with one job at a time, and replaced when they stop. */
export class Pool {
  private readonly waiting: Order[] = [];
  private readonly threads = new Map<Worker, Order | undefined>();

  constructor(
    private readonly entry: WorkerEntry,
    readonly size: number,
  ) {}

  solve(job: Job): Promise<RowOutcome> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ job, resolve, reject });
      this.assign();
    });
  }

  async close(): Promise<void> {
    const threads = [...this.threads.keys()];
    this.waiting.length = 0;
    this.threads.clear();
    await Promise.all(threads.map((thread) => thread.terminate()));
  }

  private assign(): void {
    while (this.waiting.length > 0) {
      const idle = [...this.threads].find(([, order]) => order === undefined)?.[0];
      if (!idle && this.threads.size >= this.size) return;
      const order = this.waiting.shift() as Order;
      try {
        const thread = idle ?? this.start();
        thread.postMessage(order.job);
        this.threads.set(thread, order);
      } catch (error) {
        order.reject(error);
      }
    }
  }

  private start(): Worker {
    const thread = new Worker(this.entry.worker, {
      workerData: this.entry.workerData,
      // Flags such as --input-type are for the main program, and would stop the entry from loading.
      execArgv: [],
      // Left to itself, V8 lets each thread's garbage pile higher the longer a sweep runs.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
      stdout: true,
    });
    // What a plugin prints must not end up among the results.
    thread.stdout.on("data", (text) => process.stderr.write(text));
    let [isReady, reason] = [false, ""];
    thread.on("message", (message: RowOutcome | "ready") => {
      if (message === "ready") isReady = true;
      else if (this.threads.has(thread)) {
        this.threads.get(thread)?.resolve(message);
        this.threads.set(thread, undefined);
        this.assign();
      }
    });
    thread.on("error", (error) => {
      reason = reasonOf(error);
    });
    thread.on("exit", (status) => {
      reason ||= `it exited with status ${status}`;
      const error = isReady
        ? new Crash(`The thread that solved this row stopped: ${reason}`)
        : new Error(`A worker thread could not start: ${reason}`);
      this.threads.get(thread)?.reject(error);
      this.threads.delete(thread);
      this.assign();
    });
    this.threads.set(thread, undefined);
    return thread;
  }
}

export function onThreads(entry: WorkerEntry, threads: number): Runner {
  const pool = new Pool(entry, threads);
  return {
    // A job stands ready for each thread, so that none waits while the next row is read.
    capacity: 2 * threads,
    async solve(job) {
      for (let attempt = 1; ; attempt++) {
        try {
          return await pool.solve(job);
        } catch (error) {
          if (!(error instanceof Crash)) throw error;
          if (attempt === ATTEMPTS) return failure(error.message);
        }
      }
    },
    close: () => pool.close(),
  };
}
