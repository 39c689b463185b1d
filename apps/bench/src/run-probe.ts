// The child process of one measurement: it runs the probe that it is sent, replies and ends.
import { isMdpError } from "@mdpkit/core";
import { tellParent } from "./probes/clock.js";
import { type ProbeName, probes } from "./probes/probes.js";
import type { Settings } from "./session.js";

process.once(
  "message",
  async ({ name, request, settings }: { name: ProbeName; request: never; settings: Settings }) => {
    try {
      await tellParent({ reply: await (await probes[name]())(request, settings) });
    } catch (error) {
      const isRefusal = isMdpError(error) && ["unsupported", "too-large"].includes(error.code);
      await tellParent({
        failure: { status: isRefusal ? "declined" : "failed", note: String((error as Error)?.message ?? error) },
      });
    }
    process.exit();
  },
);
