// The sweep's side of the queue. Redis deletes a job as it finishes, and the result comes in BullMQ's stream of events.
// A job that is gone with no word of its result, as after a restart of Redis, is simply sent again.
import { setTimeout as sleep } from "node:timers/promises";
import type { JobsOptions, Queue, QueueEvents } from "bullmq";
import { failure, type Job } from "../run/job.js";
import { ATTEMPTS, type Runner } from "../run/runner.js";
import type { RowOutcome } from "../types.js";
import { briefly, type Connection, connect, PREFIX } from "./connection.js";
import { packJob, unpackOutcome } from "./messages.js";
import type { RedisOptions } from "./types.js";

const JOB_OPTIONS: JobsOptions = {
  attempts: ATTEMPTS,
  backoff: { type: "fixed", delay: 200 },
  removeOnComplete: true,
  removeOnFail: true,
  stackTraceLimit: 0,
};
const CHECK_MILLISECONDS = 1000;
/** The jobs kept waiting: some to start with, and more for each that is being solved. */
const BACKLOG = { least: 64, perActive: 4 };

interface Order {
  readonly job: Job;
  wasMissing?: boolean;
  resolve(outcome: RowOutcome): void;
  reject(error: unknown): void;
}

/** Jobs are named after `sweepId` and their row, so a sweep that is run again meets the jobs that it left behind. */
export async function onRedis(sweepId: string, options: RedisOptions): Promise<Runner> {
  const connection = await connect(options);
  try {
    const [seconds] = await connection.client.time();
    return new RedisRunner(connection, sweepId, `${seconds}000-0`, options.onNotice);
  } catch (error) {
    connection.client.disconnect();
    throw connection.refusal(error);
  }
}

function explain(failedReason: string): string {
  const isStalled = failedReason.startsWith("job stalled");
  return isStalled ? "Every worker that took this row was lost. It may need more memory than they have." : failedReason;
}

class RedisRunner implements Runner {
  capacity = BACKLOG.least;
  private readonly orders = new Map<string, Order>();
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly closed = new AbortController();
  private hasWorkers = true;

  constructor(
    private readonly connection: Connection,
    private readonly sweepId: string,
    lastEventId: string,
    private readonly notify?: (notice: string) => void,
  ) {
    const { bullmq, client, queueName } = connection;
    const settings = { connection: client, prefix: PREFIX };
    this.queue = new bullmq.Queue(queueName, { ...settings, defaultJobOptions: JOB_OPTIONS });
    this.events = new bullmq.QueueEvents(queueName, { ...settings, lastEventId });
    this.queue.on("error", (error) => this.onError(error));
    this.events.on("error", (error) => this.onError(error));
    this.events.on("completed", ({ jobId, returnvalue }) => this.settle(jobId, () => unpackOutcome(returnvalue)));
    this.events.on("failed", ({ jobId, failedReason }) => this.settle(jobId, () => failure(explain(failedReason))));
    void this.watch();
  }

  solve(job: Job, row: number): Promise<RowOutcome> {
    return new Promise((resolve, reject) => {
      const id = `${this.sweepId}-${row}`;
      this.orders.set(id, { job, resolve, reject });
      this.send(id, job);
    });
  }

  async close(): Promise<void> {
    const { client } = this.connection;
    this.closed.abort();
    const ids = [...this.orders.keys()];
    this.orders.clear();
    if (client.status === "ready") await briefly(this.tidy(ids));
    await briefly(Promise.all([this.events.close(), this.queue.close()]));
    client.disconnect();
  }

  private send(jobId: string, job: Job): void {
    this.queue.add(job.model, packJob(job), { jobId }).catch((error) => this.onError(error));
  }

  private settle(id: string, outcome: () => RowOutcome): void {
    this.orders.get(id)?.resolve(outcome());
    this.orders.delete(id);
  }

  /** A lost connection mends itself, and so does a server that is loading or changing roles. Other refusals stay. */
  private onError(error: Error): void {
    const isRefusal =
      error.name === "ReplyError" && !/^(LOADING|BUSY|TRYAGAIN|MASTERDOWN|UNBLOCKED)/.test(error.message);
    if (!isRefusal && !/Redis version/.test(error.message)) return;
    for (const order of this.orders.values()) order.reject(this.connection.refusal(error));
  }

  private async watch(): Promise<void> {
    const { signal } = this.closed;
    while (!signal.aborted) {
      await sleep(CHECK_MILLISECONDS, undefined, { signal })
        .then(() => Promise.all([this.resendLost(), this.countWorkers()]))
        .catch((error) => this.onError(error));
    }
  }

  private async resendLost(): Promise<void> {
    const check = async ([id, order]: [string, Order]): Promise<void> => {
      const isMissing = (await this.connection.client.exists(this.queue.toKey(id))) === 0;
      // The first time, its result may still be on the way.
      if (isMissing && order.wasMissing && this.orders.has(id)) this.send(id, order.job);
      order.wasMissing = isMissing && !order.wasMissing;
    };
    await Promise.all([...this.orders].map(check));
  }

  private async countWorkers(): Promise<void> {
    const active = await this.queue.getActiveCount();
    this.capacity = BACKLOG.least + BACKLOG.perActive * active;
    // Some hosted servers do not list their clients.
    const hasWorkers = (await this.queue.getWorkersCount().catch(() => active)) > 0;
    if (this.hasWorkers && !hasWorkers) {
      this.notify?.(
        `Waiting for a worker: none serves Redis at ${this.connection.name}. Start one with mdpkit worker.`,
      );
    }
    this.hasWorkers = hasWorkers;
  }

  private async tidy(unfinished: readonly string[]): Promise<void> {
    await Promise.all(unfinished.map((id) => this.queue.remove(id)));
    if ((await this.queue.getJobCountByTypes("waiting", "active", "delayed")) === 0) await this.queue.trimEvents(0);
  }
}
