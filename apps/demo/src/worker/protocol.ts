// What the page and the worker say to each other.
import type { ErrorDetails, Progress, SolveOptions } from "@mdpkit/core";
import type { jobs } from "./jobs/index.js";

export interface JobContext<Output = never> {
  /** For every solve of the job: they carry its progress out and a cancellation in. */
  readonly options: Pick<SolveOptions, "signal" | "onProgress">;
  /** Shows the page what there is of the output so far. */
  preview(output: Output): void;
}

export type JobName = keyof typeof jobs;
type JobFunction<N extends JobName> = Awaited<ReturnType<(typeof jobs)[N]>>;
export type InputOf<N extends JobName> = Parameters<JobFunction<N>> extends [infer I, ...unknown[]] ? I : null;
export type OutputOf<N extends JobName> = Awaited<ReturnType<JobFunction<N>>>;

export interface Failure extends Omit<ErrorDetails, "cause"> {
  readonly message: string;
  /** It is no fault of the input, so another try may succeed. */
  readonly isUnexpected?: boolean;
}

export type Request =
  | { readonly type: "start"; readonly id: number; readonly name: JobName; readonly input: unknown }
  | { readonly type: "cancel"; readonly id: number };

export type Update<Output = unknown> =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "preview"; readonly output: Output }
  | { readonly type: "done"; readonly output: Output }
  | { readonly type: "failed"; readonly failure: Failure };

export type Reply = Update & { readonly id: number };
