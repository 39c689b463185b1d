// Apart from the code, so that the public types need neither BullMQ nor ioredis to be installed.

export interface RedisOptions {
  /** `redis://HOST:PORT`, with a user, password and database if need be. */
  readonly redis: string;
  /** Keeps apart sets of workers that share a Redis. */
  readonly queue?: string;
  /** Hears of what delays the work, in a sentence. */
  readonly onNotice?: (notice: string) => void;
}

export interface SweepWorker {
  /** The server, without its password. */
  readonly address: string;
  readonly threads: number;
  /** Takes no more rows, finishes those in hand, and lets go of Redis and its threads. */
  close(): Promise<void>;
}
