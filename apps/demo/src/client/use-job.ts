import type { Progress } from "@mdpkit/core";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Failure, InputOf, JobName, OutputOf, Update } from "../worker/protocol.js";
import { WorkerClient } from "./worker-client.js";

/** A pause in typing, after which the job starts. */
export const TYPING_MILLISECONDS = 250;

const client = new WorkerClient(() => new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" }));

interface Run {
  readonly status: "idle" | "running" | "done" | "failed" | "cancelled";
  readonly progress?: Progress;
  readonly failure?: Failure;
}

export interface Job<Output = unknown> extends Run {
  /** The latest there is. Unless `isCurrent`, it belongs to an earlier input. */
  readonly output?: Output;
  readonly isCurrent: boolean;
  cancel(): void;
  retry(): void;
}

/**
 * Runs a job whenever its input changes, and cancels the one before, so that an old answer never replaces a newer.
 * With no input it rests. `delay` holds back every run but the first.
 */
export function useJob<N extends JobName>(name: N, input: InputOf<N> | undefined, delay = 0): Job<OutputOf<N>> {
  const [attempt, setAttempt] = useState(0);
  const key = input === undefined ? undefined : `${attempt} ${JSON.stringify(input)}`;
  const [run, setRun] = useState<Run & { key: string }>();
  const [latest, setLatest] = useState<{ key: string; output: OutputOf<N> }>();
  const stop = useRef<() => void>(undefined);

  // The key stands for the input.
  useEffect(() => {
    if (key === undefined) return;
    const listen = (update: Update): void => {
      if ("output" in update) setLatest({ key, output: update.output as OutputOf<N> });
      if (update.type === "progress") setRun({ key, status: "running", progress: update.progress });
      if (update.type === "done") setRun({ key, status: "done" });
      if (update.type === "failed") setRun({ key, status: "failed", failure: update.failure });
    };
    let cancel: (() => void) | undefined;
    const start = (): void => {
      cancel = client.start(name, input, listen);
    };
    const timer = setTimeout(start, stop.current ? delay : 0);
    stop.current = () => {
      clearTimeout(timer);
      cancel?.();
    };
    setRun({ key, status: "running" });
    return stop.current;
  }, [key]);

  return {
    ...(run && run.key === key ? run : { status: key === undefined ? "idle" : "running" }),
    output: latest?.output,
    isCurrent: latest !== undefined && latest.key === key,
    cancel: () => {
      stop.current?.();
      if (key !== undefined) setRun({ key, status: "cancelled" });
    },
    retry: () => setAttempt(attempt + 1),
  };
}
