// The child process of one measurement: it runs the probe that it is sent, replies and ends.
import { isMdpError } from "@mdpkit/core";
import { tellParent } from "./probes/clock.js";
import { type ProbeName, probes } from "./probes/probes.js";
import type { Outcome } from "./results.js";
import type { Settings } from "./session.js";

interface Order {
  readonly name: ProbeName;
  readonly request: never;
  readonly settings: Settings;
}

function failureOf(error: unknown): Outcome {
  const message = error instanceof Error ? error.message : String(error);
  if (!isMdpError(error) || !["unsupported", "too-large"].includes(error.code))
    return { status: "failed", note: message };
  const [, reason = message] = /declines: (.*?)\.(?: |$)/.exec(message) ?? [];
  return { status: "declined", note: reason };
}

process.once("message", async ({ name, request, settings }: Order) => {
  try {
    await tellParent({ reply: await (await probes[name]())(request, settings) });
  } catch (error) {
    await tellParent({ failure: failureOf(error) });
  }
  process.exit();
});
