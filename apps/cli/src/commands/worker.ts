import { once } from "node:events";
import { startSweepWorker } from "@mdpkit/standard/node";
import { type Command, Option } from "commander";
import { usageError } from "../failure.js";
import { pluginSpecifiers } from "../flags/global.js";
import { addFlags, examples } from "../flags/help.js";
import { type RedisFlags, redisFlags } from "../flags/redis.js";
import { asWholeNumber } from "../flags/values.js";
import { interruptible } from "../interruption.js";
import type { Invocation } from "../invocation.js";

interface Flags extends RedisFlags {
  readonly threads?: number;
}

export function addWorker(program: Command, invocation: Invocation): void {
  const command = program
    .command("worker")
    .summary("Solve the rows of sweeps that run on Redis")
    .description("Serves every `mdpkit sweep --redis` until it is stopped. Run one on each machine.")
    .addHelpText("after", examples("worker --redis redis://localhost:6379"))
    .action((flags: Flags) => serve(flags, invocation));
  addFlags(command, [
    ...redisFlags("The Redis to serve"),
    new Option("--threads <n>", "How many rows to solve at once; by default, one for each core").argParser(
      asWholeNumber(1),
    ),
  ]);
}

async function serve({ redis, queue, threads }: Flags, invocation: Invocation): Promise<void> {
  if (redis === undefined) throw usageError("Name the Redis to serve, as in --redis redis://localhost:6379.");
  const onNotice = (notice: string): void => invocation.remark(notice);
  const worker = await startSweepWorker({
    redis,
    queue,
    threads,
    onNotice,
    plugins: pluginSpecifiers(invocation.args),
  });
  await interruptible(async (signal) => {
    onNotice(`Serving Redis at ${worker.address} on ${worker.threads} ${worker.threads === 1 ? "thread" : "threads"}.`);
    await once(signal, "abort");
    onNotice("Finishing the rows in hand. Press Ctrl-C again to leave them to another worker.");
    await worker.close();
  });
}
