// The worker. Every plugin runs here, so the page stays free however long a job takes.
import { isMdpError } from "@mdpkit/core";
import { jobs } from "./jobs/index.js";
import type { Failure, JobContext, JobName, Request, Update } from "./protocol.js";
import { throttled } from "./throttled.js";

const running = new Map<number, AbortController>();

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.type === "start") void run(data.id, data.name, data.input);
  else running.get(data.id)?.abort();
});

async function run(id: number, name: JobName, input: unknown): Promise<void> {
  const send = (update: Update): void => postMessage({ id, ...update });
  const controller = new AbortController();
  const context: JobContext<unknown> = {
    options: { signal: controller.signal, onProgress: throttled((progress) => send({ type: "progress", progress })) },
    preview: throttled((output) => send({ type: "preview", output })),
  };
  running.set(id, controller);
  try {
    const job = await jobs[name]();
    send({ type: "done", output: await job(input as never, context) });
  } catch (error) {
    send({ type: "failed", failure: failureOf(error) });
  } finally {
    running.delete(id);
  }
}

function failureOf(error: unknown): Failure {
  if (isMdpError(error))
    return { message: error.message, file: error.file, line: error.line, parameter: error.parameter };
  if (error instanceof DOMException && /^Not(Readable|Found)Error$/.test(error.name)) {
    return { message: "The file has changed or moved since it was chosen. Choose it again." };
  }
  return {
    message: `Something unexpected went wrong: ${error instanceof Error ? error.message : error}`,
    isUnexpected: true,
  };
}
