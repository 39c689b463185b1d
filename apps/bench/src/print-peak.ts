// Loaded before the command with `node --import`, to end its output with its peak memory.
import { writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { peakBytes } from "./probes/clock.js";

if (isMainThread) process.on("exit", () => writeSync(1, `\n${peakBytes()}`));
