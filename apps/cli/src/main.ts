#!/usr/bin/env node
// Ctrl-C is left to the system, which ends the process at once, even in the midst of an LP engine's call.
import { run } from "./program.js";

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, closes the pipe.
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) console.error(`mdpkit: The output cannot be written: ${error.code}.`);
    process.exit(1);
  });
}

process.exitCode = await run(process.argv.slice(2), { stdout: process.stdout, stderr: process.stderr });
