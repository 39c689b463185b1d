import type { ComponentChildren, VNode } from "preact";
import type { Job } from "../client/use-job.js";
import { JobStatus } from "./job-status.js";

interface Props<Output> {
  readonly job: Job<Output>;
  readonly doing: string;
  readonly onReset?: () => void;
  children(output: Output): ComponentChildren;
}

/** A job's output. An earlier one stays, faded, while the next is made, and goes if that fails or is cancelled. */
export function Outcome<Output>({ job, doing, onReset, children }: Props<Output>): VNode {
  const { output, status, isCurrent } = job;
  const isShown = output !== undefined && (isCurrent || status === "running" || status === "idle");
  return (
    <div class="outcome" aria-busy={status === "running"}>
      <JobStatus job={job} doing={doing} onReset={onReset} />
      {isShown && <div class={isCurrent ? "stack" : "stack stale"}>{children(output)}</div>}
    </div>
  );
}
