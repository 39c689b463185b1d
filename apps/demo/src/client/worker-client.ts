import type { JobName, Reply, Request, Update } from "../worker/protocol.js";

/** How long a cancelled job may take to stop before the worker is replaced. Some steps cannot be interrupted. */
const PATIENCE_MILLISECONDS = 1000;

interface Pending {
  readonly request: Request;
  /** Left out once the job is cancelled. */
  listener?: (update: Update) => void;
}

export type WorkerLike = Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror">;

/** Runs jobs in one worker. Once a job is cancelled, nothing more is heard of it. */
export class WorkerClient {
  private worker?: WorkerLike;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(private readonly createWorker: () => WorkerLike) {}

  /** Returns the function that cancels the job. */
  start(name: JobName, input: unknown, listener: (update: Update) => void): () => void {
    const id = ++this.lastId;
    const request: Request = { type: "start", id, name, input };
    this.pending.set(id, { request, listener });
    this.send(request);
    return () => this.cancel(id);
  }

  private cancel(id: number): void {
    const job = this.pending.get(id);
    if (!job?.listener) return;
    job.listener = undefined;
    this.send({ type: "cancel", id });
    setTimeout(() => this.pending.has(id) && this.restart(), PATIENCE_MILLISECONDS);
  }

  /** A job says all that it needs, so those that are still wanted simply start again. */
  private restart(): void {
    for (const [id, job] of this.stop()) {
      this.pending.set(id, job);
      this.send(job.request);
    }
  }

  private fail(): void {
    const failure = {
      message: "The solver could not be started, or has stopped. Check the connection.",
      isUnexpected: true,
    };
    for (const [, { listener }] of this.stop()) listener?.({ type: "failed", failure });
  }

  /** Ends the worker, and returns the jobs that are still wanted. */
  private stop(): [number, Pending][] {
    const wanted = [...this.pending].filter(([, job]) => job.listener);
    this.pending.clear();
    this.worker?.terminate();
    this.worker = undefined;
    return wanted;
  }

  private send(request: Request): void {
    if (!this.worker) {
      this.worker = this.createWorker();
      this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
      this.worker.onerror = () => this.fail();
    }
    this.worker.postMessage(request);
  }

  private receive({ id, ...update }: Reply): void {
    const job = this.pending.get(id);
    if (update.type === "done" || update.type === "failed") this.pending.delete(id);
    job?.listener?.(update);
  }
}
