// Timing within a child. The parent holds the limit, since a busy child cannot stop itself.
import { existsSync, readFileSync } from "node:fs";

/** No further call starts once the calls so far have taken this many seconds. */
export const REPEAT_SECONDS = 2;

export function tellParent(message: object): Promise<unknown> {
  return new Promise((resolve) => (process.send ? process.send(message, resolve) : resolve(undefined)));
}

export async function stopwatch<T>(work: () => T | Promise<T>): Promise<[seconds: number, result: T]> {
  const start = performance.now();
  const result = await work();
  return [(performance.now() - start) / 1000, result];
}

/** Times a call that the limit applies to. */
export async function limited<T>(work: () => T | Promise<T>): Promise<[seconds: number, result: T]> {
  await tellParent({ isTiming: true });
  const timed = await stopwatch(work);
  await tellParent({ isTiming: false });
  return timed;
}

/** A first call, then up to `repeats` more. The result is the last call's, and the peak memory the first's. */
export async function bestOf<T>(repeats: number, work: () => T | Promise<T>) {
  let [first, result] = await limited(work);
  const peak = peakBytes();
  let [best, spent] = [first, first];
  for (let repeat = 0; repeat < repeats && spent < REPEAT_SECONDS; repeat++) {
    const [seconds, next] = await limited(work);
    [best, spent, result] = [Math.min(best, seconds), spent + seconds, next];
  }
  return { figures: { first, seconds: best, peakBytes: peak }, result };
}

/** The most resident memory so far. On Linux, `maxRSS` would start from that of the parent. */
export function peakBytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
