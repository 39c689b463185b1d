import { MdpError, quote } from "@mdpkit/core";
import type { Redis } from "ioredis";
import { reasonOf } from "../run/job.js";
import { parseAddress, type RedisAddress } from "./address.js";
import type { RedisOptions } from "./types.js";

export interface Connection {
  readonly bullmq: typeof import("bullmq");
  readonly client: Redis;
  readonly queueName: string;
  /** The server, for messages. */
  readonly name: string;
  /** An error of the server's, in words and without the password. */
  refusal(error: unknown): MdpError;
}

export const PREFIX = "mdpkit";
const CONNECT_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 500;
const REASONS: readonly [RegExp, string][] = [
  [/ECONNREFUSED/, "nothing is listening there. Start redis-server, or check the port"],
  [/ENOTFOUND|EAI_AGAIN/, "there is no such host"],
  [/ETIMEDOUT/, "it does not answer. Check the host, the port and any firewall"],
  [/NOAUTH/, "it needs a password. Put it in the URL or in MDPKIT_REDIS_PASSWORD"],
  [/WRONGPASS|invalid password/, "it refuses the user name or password"],
  [/Protocol error/, "what answers there is not Redis"],
];

/** Fails at once if Redis cannot be reached now. A connection that is lost later is tried again for ever. */
export async function connect({ redis, queue = "sweep", onNotice }: RedisOptions): Promise<Connection> {
  const address = parseAddress(redis);
  if (!/^[\w.-]+$/.test(queue)) {
    throw new MdpError("invalid-problem", `The queue ${quote(queue)} needs a name of letters, digits and hyphens.`);
  }
  const [bullmq, { Redis }] = await loadLibraries();
  const client = new Redis({
    ...address.options,
    lazyConnect: true,
    connectTimeout: CONNECT_MILLISECONDS,
    disconnectTimeout: 0,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
  });
  try {
    await firstContact(client);
  } catch (error) {
    client.disconnect();
    // No `cause`: the client's errors carry the command that failed, and with it the password.
    throw new MdpError("unsupported", `Redis at ${address.name} cannot be reached: ${explain(error, address)}.`);
  }
  let isLost = false;
  client.on("reconnecting", () => {
    if (!isLost) onNotice?.(`Lost Redis at ${address.name}. Waiting for it to come back.`);
    isLost = true;
  });
  client.on("ready", () => {
    isLost = false;
    onNotice?.(`Redis at ${address.name} is back.`);
  });
  const refusal = (error: unknown): MdpError =>
    new MdpError("unsupported", `Redis at ${address.name} refuses the work: ${explain(error, address)}.`);
  return { bullmq, client, queueName: queue, name: address.name, refusal };
}

/** Waits for some tidying up, but not for a Redis that is gone. */
export async function briefly(work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const patience = new Promise((resolve) => {
    timer = setTimeout(resolve, CONNECT_MILLISECONDS);
  });
  await Promise.race([work.catch(() => {}), patience]);
  clearTimeout(timer);
}

async function loadLibraries(): Promise<[typeof import("bullmq"), typeof import("ioredis")]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new MdpError("unsupported", "A sweep on Redis needs two more packages: npm install bullmq ioredis");
  }
}

function firstContact(client: Redis): Promise<void> {
  let timer: NodeJS.Timeout;
  return new Promise<void>((resolve, reject) => {
    timer = setTimeout(() => reject(new Error("ETIMEDOUT")), CONNECT_MILLISECONDS);
    // It stays on: the client prints the errors that nobody listens for.
    client.on("error", reject);
    client.connect().then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

function explain(error: unknown, { options: { password } }: RedisAddress): string {
  const reason = reasonOf(error) || String((error as NodeJS.ErrnoException).code);
  const known = REASONS.find(([pattern]) => pattern.test(reason))?.[1];
  return known ?? (password ? reason.replaceAll(password, "***") : reason).replace(/\.$/, "");
}
