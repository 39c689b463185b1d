import { existsSync } from "node:fs";
import type { Registry } from "@mdpkit/core";
import type { RedisOptions, SweepWorker } from "./redis/types.js";
import { inThisThread, type Runner } from "./run/runner.js";
import { checkThreads, onThreads, type WorkerEntry } from "./threads/pool.js";

/** The plugins that a sweep runs on: a registry to check the rows, and a worker entry that makes the same one. */
export interface SweepEngine extends WorkerEntry {
  readonly registry: Registry;
  /** Anything that changes when the plugins' code does. Progress made under another is not resumed. */
  readonly revision?: string;
}

export interface SweepOptions extends Partial<RedisOptions> {
  /** How many rows are solved at once on this machine. By default, one for each core. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
}

export interface SweepWorkerOptions extends RedisOptions {
  readonly threads?: number;
}

/** Sweeps with one `id` must have the same rows. */
export async function startRunner(engine: SweepEngine, id: string, options: SweepOptions): Promise<Runner> {
  const { redis, threads } = options;
  if (redis !== undefined) return (await import("./redis/runner.js")).onRedis(id, { ...options, redis });
  const count = checkThreads(threads);
  if (existsSync(engine.worker)) return onThreads(engine, count);
  // As where a bundler has taken in the library and left its worker entry behind.
  if (count > 1)
    options.onNotice?.("The worker entry is not beside the library, so the rows are solved one at a time.");
  return inThisThread(engine.registry, options.signal);
}

/** Solves the rows of every sweep on a Redis, until it is closed. */
export async function startSweepWorker(entry: WorkerEntry, options: SweepWorkerOptions): Promise<SweepWorker> {
  return (await import("./redis/worker.js")).serveQueue(entry, checkThreads(options.threads), options);
}
