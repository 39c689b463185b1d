import type { Registry } from "@mdpkit/core";
import type { RowOutcome } from "../types.js";
import { type Job, solveJob } from "./job.js";

/** How often a row is tried, where it stops the thread that solves it. */
export const ATTEMPTS = 3;

/** Where jobs are solved. */
export interface Runner {
  /** How many jobs it should hold at once, to keep every worker busy. */
  readonly capacity: number;
  /** `row` counts from 0. It rejects only where the whole sweep cannot go on. */
  solve(job: Job, row: number): Promise<RowOutcome>;
  /** Drops the jobs that it still holds. */
  close(): Promise<void>;
}

export function inThisThread(registry: Registry, signal?: AbortSignal): Runner {
  return { capacity: 1, solve: (job) => solveJob(registry, job, signal), close: async () => {} };
}
