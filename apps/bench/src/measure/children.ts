import type { ChildProcess } from "node:child_process";

/** Keeps a child from outliving a run that is stopped. */
export function tether(child: ChildProcess): void {
  const kill = (): boolean => child.kill("SIGKILL");
  process.once("exit", kill);
  child.once("close", () => process.off("exit", kill));
}
