import { fork } from "node:child_process";
import { paths } from "../paths.js";
import type { Probe, ProbeName } from "../probes/probes.js";
import type { Outcome } from "../results.js";
import type { Session } from "../session.js";
import { tether } from "./children.js";

/** The seconds that a child may spend outside its timed calls. */
export const SETUP_LIMIT = 120;

type Reply<Name extends ProbeName> = Awaited<ReturnType<Probe<Name>>>;
type Ending<Name extends ProbeName> = { reply: Reply<Name>; failure?: undefined } | { failure: Outcome };

/** Runs a probe in a process of its own, which is killed if a timed call passes the limit, and judges its reply. */
export async function probe<Name extends ProbeName>(
  { limit, settings }: Session,
  name: Name,
  request: Parameters<Probe<Name>>[0],
  judge: (reply: Reply<Name>) => Outcome,
): Promise<Outcome> {
  const child = fork(paths.runProbe, {
    execArgv: ["--expose-gc"],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  tether(child);
  let ending: Ending<Name> | undefined;
  let timer: NodeJS.Timeout | undefined;
  const allow = (seconds: number, failure: Outcome): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      ending ??= { failure };
      child.kill("SIGKILL");
    }, 1000 * seconds);
  };
  const allowSetUp = (): void => allow(SETUP_LIMIT, { status: "cut off", note: "while setting up" });
  child.on("message", (message: Ending<Name> | { isTiming: boolean }) => {
    if (!("isTiming" in message)) ending ??= message;
    else if (message.isTiming) allow(limit, { status: "cut off", limit });
    else allowSetUp();
  });
  allowSetUp();
  child.send({ name, request, settings });
  const exit = await new Promise((resolve) => child.on("close", (code, signal) => resolve(signal ?? code)));
  clearTimeout(timer);
  ending ??= { failure: { status: "failed", note: `The process ended with ${exit}.` } };
  return ending.failure ? ending.failure : judge(ending.reply);
}
