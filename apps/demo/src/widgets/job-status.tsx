import type { VNode } from "preact";
import type { Job } from "../client/use-job.js";
import { boundText } from "../words/figures.js";

interface Props {
  readonly job: Job;
  /** Such as "Solving". */
  readonly doing: string;
  readonly onReset?: () => void;
}

/** A job's progress and its cancel button, or why it has no output. Nothing once it is done. */
export function JobStatus({ job, doing, onReset }: Props): VNode | null {
  const { status, progress, failure } = job;
  if (status === "running") {
    return (
      <div class="working">
        <progress aria-label={doing} />
        <p>
          {doing}…{progress && ` iteration ${progress.iteration.toLocaleString("en-US")}`}
          {progress && progress.errorBound < Infinity && `, error bound ${boundText(progress.errorBound)}`}
        </p>
        <button type="button" onClick={job.cancel}>
          Cancel
        </button>
      </div>
    );
  }
  if (status !== "failed" && status !== "cancelled") return null;
  return (
    <div class={failure ? "notice error" : "notice"} role="alert">
      <p>{failure?.message ?? "Cancelled."}</p>
      {(!failure || failure.isUnexpected) && (
        <button type="button" onClick={job.retry}>
          Start again
        </button>
      )}
      {onReset && (
        <button type="button" onClick={onReset}>
          Use the defaults
        </button>
      )}
    </div>
  );
}
