import { execFile } from "node:child_process";
import type { Outcome } from "../results.js";
import { tether } from "./children.js";

export interface ProgramRun {
  readonly output: string;
  readonly seconds: number;
  /** Why it did not end well. */
  readonly failure?: Outcome;
}

/** Runs a program to its end, or for `limit` seconds. */
export function runProgram(file: string, args: readonly string[], limit: number, env = process.env) {
  const options = { env, timeout: Math.ceil(1000 * limit), killSignal: "SIGKILL", maxBuffer: Infinity } as const;
  const start = performance.now();
  return new Promise<ProgramRun>((resolve) => {
    const child = execFile(file, args, options, (error, output, complaint) => {
      const run = { output, seconds: (performance.now() - start) / 1000 };
      if (!error) return resolve(run);
      if (error.killed) return resolve({ ...run, failure: { status: "cut off", limit } });
      const note = complaint.trim().split("\n").at(-1) || error.message;
      resolve({ ...run, failure: { status: error.code === "ENOENT" ? "not installed" : "failed", note } });
    });
    tether(child);
  });
}
