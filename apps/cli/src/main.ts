#!/usr/bin/env node
// Ctrl-C is left to the system, which ends the process at once, even in the midst of an LP engine's call.
import { Console } from "node:console";
import { wantsJson } from "./flags/global.js";
import { run } from "./program.js";

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, closes the pipe.
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) console.error(`mdpkit: The output cannot be written: ${error.code}.`);
    process.exit(1);
  });
}

const args = process.argv.slice(2);
// What a user's module logs must not spoil the JSON.
if (wantsJson(args)) globalThis.console = new Console(process.stderr);
const status = await run(args, { stdout: process.stdout, stderr: process.stderr });

// Nor may a timer or a connection that it leaves open keep the command from ending.
for (const stream of [process.stdout, process.stderr]) await new Promise((flushed) => stream.write("", flushed));
process.exitCode = status;
setTimeout(() => process.exit()).unref();
