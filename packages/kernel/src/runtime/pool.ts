// A job is cut into chunks, which any thread may claim. The caller works too and waits only for chunks that a worker
// has begun, so a worker that is still starting, or is not being scheduled, holds nothing up.
import { type Engine, RANGED_ROUTINES, type RangedRoutine } from "./engine.js";
import { startThread, type Thread } from "./workers.js";

export const MOST_CHUNKS = 32;
/** In doubles: a cache line for each chunk's results. */
export const RESULT_STRIDE = 8;
const MOST_ARGUMENTS = 24;

/** Positions among the control words. Those that threads contend for are a cache line apart. */
const AT = { job: 0, routine: 1, size: 2, chunks: 3, threads: 4, failed: 5, finished: 16, claims: 32, stride: 16 };
/** About a tenth of a millisecond, which spans the gap between two jobs of one solve. */
const SPINS = 50_000;
/** Counted in short waits, not by the clock, so that a machine that was asleep does not lose its workers. */
const PATIENCE = { waits: 2000, milliseconds: 10 };

/** The workers' side of `Pool.run`. It is text because a bundler may rewrite a function to need its surroundings. */
const WORKER = `({ module, memory, names, control, args, results, stride, AT, thread, spins }) => {
  const routines = new WebAssembly.Instance(module, { env: { memory } }).exports;
  for (let job = 0; ; ) {
    for (let spin = 0; spin < spins && Atomics.load(control, AT.job) === job; spin++);
    Atomics.wait(control, AT.job, job);
    job = Atomics.load(control, AT.job);
    const size = control[AT.size], chunks = control[AT.chunks], threads = control[AT.threads];
    const first = Math.floor((thread * chunks) / threads);
    for (let i = 0; i < chunks && thread < threads; i++) {
      const chunk = (first + i) % chunks;
      if (Atomics.compareExchange(control, AT.claims + AT.stride * chunk, job, 0) !== job) continue;
      try {
        const from = Math.floor((chunk * size) / chunks), to = Math.floor(((chunk + 1) * size) / chunks);
        routines[names[control[AT.routine]]](from, to, results + stride * chunk, ...args);
      } catch {
        Atomics.store(control, AT.failed, 1);
      }
      if (Atomics.add(control, AT.finished, 1) === chunks - 1) Atomics.notify(control, AT.finished);
    }
  }
}`;

export class Pool {
  /** Each chunk's results, `RESULT_STRIDE` apart. */
  readonly results: Float64Array;
  private readonly control: Int32Array;
  private readonly args: Float64Array;
  private readonly workers: (Thread | undefined)[] = [];
  private job = 0;
  private canWait = true;

  constructor(
    private readonly engine: Engine,
    private readonly patience = PATIENCE,
    private readonly source = WORKER,
  ) {
    const { heap } = engine;
    const lengths = [AT.claims + AT.stride * MOST_CHUNKS, MOST_ARGUMENTS, RESULT_STRIDE * MOST_CHUNKS];
    const [control, args, results] = lengths.map((length) => heap.allocate(8 * length));
    this.control = new Int32Array(heap.buffer, control, lengths[0]).fill(0);
    this.args = new Float64Array(heap.buffer, args, lengths[1]);
    this.results = new Float64Array(heap.buffer, results, lengths[2]);
  }

  get workerCount(): number {
    return this.workers.length;
  }

  /** Calls a routine on `chunks` even parts of 0…`size`. */
  run(name: RangedRoutine, size: number, chunks: number, threads: number, args: number[]): void {
    const { control } = this;
    while (this.workers.length < Math.min(threads, MOST_CHUNKS) - 1) this.addWorker();
    this.job = (this.job % 0x7fffffff) + 1;
    const { job } = this;
    this.args.set(args);
    control[AT.routine] = RANGED_ROUTINES.indexOf(name);
    control[AT.size] = size;
    control[AT.chunks] = chunks;
    control[AT.threads] = threads;
    Atomics.store(control, AT.finished, 0);
    for (let chunk = 0; chunk < chunks; chunk++) Atomics.store(control, AT.claims + AT.stride * chunk, job);
    if (threads > 1) {
      Atomics.store(control, AT.job, job);
      Atomics.notify(control, AT.job);
    }

    const routine = this.engine.routines[name];
    for (let chunk = 0; chunk < chunks; chunk++) {
      if (Atomics.compareExchange(control, AT.claims + AT.stride * chunk, job, 0) !== job) continue;
      const [from, to] = [Math.floor((chunk * size) / chunks), Math.floor(((chunk + 1) * size) / chunks)];
      routine(from, to, this.results.byteOffset + 8 * RESULT_STRIDE * chunk, ...args);
      Atomics.add(control, AT.finished, 1);
    }
    if (this.awaitChunks(chunks) && Atomics.load(control, AT.failed) === 0) return;
    this.stop();
    throw new Error("A worker thread died during the solve. Solve again, or set threads to 1.");
  }

  /** The next job starts new workers. */
  stop(): void {
    for (const worker of this.workers.splice(0)) worker?.stop();
    Atomics.store(this.control, AT.failed, 0);
  }

  private addWorker(): void {
    const { module, memory } = this.engine;
    const { control, args } = this;
    const results = { results: this.results.byteOffset, stride: 8 * RESULT_STRIDE };
    const thread = this.workers.length + 1;
    const data = { module, memory, names: RANGED_ROUTINES, control, args, ...results, AT, thread, spins: SPINS };
    this.workers.push(startThread(this.source, data));
  }

  private awaitChunks(chunks: number): boolean {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.control, AT.finished) === chunks) return true;
    for (let wait = 0; wait < this.patience.waits; wait++) {
      const finished = Atomics.load(this.control, AT.finished);
      if (finished === chunks) return true;
      this.pause(finished);
    }
    return false;
  }

  private pause(finished: number): void {
    const { milliseconds } = this.patience;
    try {
      if (this.canWait) Atomics.wait(this.control, AT.finished, finished, milliseconds);
    } catch {
      this.canWait = false;
    }
    if (this.canWait) return;
    // A page's main thread may not sleep.
    const until = performance.now() + milliseconds;
    while (Atomics.load(this.control, AT.finished) === finished && performance.now() < until);
  }
}
