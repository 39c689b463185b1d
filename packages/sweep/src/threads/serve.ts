import { parentPort, workerData } from "node:worker_threads";
import type { Registry } from "@mdpkit/core";
import { type Job, solveJob } from "../run/job.js";

/** The whole of a worker entry: makes the thread's registry from the engine's `workerData`, and solves rows with it. */
export async function serveSweepThread<Data>(
  makeRegistry: (data: Data) => Registry | Promise<Registry>,
): Promise<void> {
  const port = parentPort;
  if (!port) throw new Error("A sweep's worker entry runs only on a worker thread.");
  const registry = await makeRegistry(workerData);
  // A rejection is left unhandled on purpose: it ends the thread, and the pool starts a sound one.
  port.on("message", async (job: Job) => port.postMessage(await solveJob(registry, job)));
  port.postMessage("ready");
}
