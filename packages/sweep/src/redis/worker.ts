import { reasonOf } from "../run/job.js";
import { Pool, type WorkerEntry } from "../threads/pool.js";
import type { RowOutcome } from "../types.js";
import { briefly, connect, PREFIX } from "./connection.js";
import { unpackJob } from "./messages.js";
import type { RedisOptions, SweepWorker } from "./types.js";

/** Rows are solved on other threads, so a lock is always renewed on time, and can be short. */
const RECOVERY = { lockDuration: 10_000, stalledInterval: 3000, maxStalledCount: 5, runRetryDelay: 1000 };

export async function serveQueue(entry: WorkerEntry, threads: number, options: RedisOptions): Promise<SweepWorker> {
  const { bullmq, client, queueName, name, refusal } = await connect(options);
  const pool = new Pool(entry, threads);
  const inHand = new Set<Promise<unknown>>();

  async function solve({ data }: { data: unknown }): Promise<RowOutcome> {
    let solving: Promise<RowOutcome>;
    try {
      solving = pool.solve(unpackJob(data));
    } catch (error) {
      throw new bullmq.UnrecoverableError(reasonOf(error));
    }
    inHand.add(solving);
    // If the thread crashes this throws, and BullMQ tries the job again.
    return solving.finally(() => inHand.delete(solving));
  }

  const settings = { connection: client, prefix: PREFIX, concurrency: threads, ...RECOVERY };
  const worker = new bullmq.Worker(queueName, solve, settings);
  let lastRefusal = "";
  worker.on("error", (error) => {
    // The connection tells of its own loss.
    if (error.name !== "ReplyError" || error.message === lastRefusal) return;
    lastRefusal = error.message;
    options.onNotice?.(refusal(error).message);
  });

  async function close(): Promise<void> {
    const closing = worker.close(client.status !== "ready");
    await Promise.allSettled(inHand);
    await briefly(closing);
    client.disconnect();
    await pool.close();
  }

  try {
    await worker.waitUntilReady();
  } catch (error) {
    await close();
    throw refusal(error);
  }
  return { address: name, threads, close };
}
