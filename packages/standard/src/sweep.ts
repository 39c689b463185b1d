import type { SweepRow } from "@mdpkit/sweep";
import * as sweeps from "@mdpkit/sweep/node";
import { standardEngine } from "./sweep-engine.js";

export interface PluginOptions {
  /** More plugins, named as `loadPlugins` takes them. */
  readonly plugins?: readonly string[];
}

/** Solves a model for each row of a table or point of a grid, on threads or on Redis. The rows come in input order. */
export async function* sweep(
  request: sweeps.FileSweepRequest,
  options: sweeps.SweepOptions & PluginOptions = {},
): AsyncGenerator<SweepRow> {
  yield* sweeps.sweep(await standardEngine(options.plugins), request, options);
}

/** The same, written to a `.csv` or `.json` file. If it is cut short, the same call goes on from where it stopped. */
export async function sweepToFile(
  request: sweeps.FileSweepRequest,
  out: string,
  options: sweeps.SweepToFileOptions & PluginOptions = {},
): Promise<sweeps.SweepSummary> {
  return sweeps.sweepToFile(await standardEngine(options.plugins), request, out, options);
}

/** Solves the rows of every sweep on a Redis, until it is closed. */
export async function startSweepWorker(
  options: sweeps.SweepWorkerOptions & PluginOptions,
): Promise<sweeps.SweepWorker> {
  return sweeps.startSweepWorker(await standardEngine(options.plugins), options);
}
