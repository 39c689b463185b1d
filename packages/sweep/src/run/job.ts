import { isMdpError, type Problem, type Registry } from "@mdpkit/core";
import { jsonText } from "@mdpkit/formats";
import type { RowOptions, RowOutcome, SweepValues } from "../types.js";

/** One solve, as plain data: all that a thread or another machine is told. */
export interface Job {
  readonly model: string;
  readonly parameters: SweepValues;
  readonly problem: Partial<Problem>;
  readonly options: RowOptions;
}

/** A value as it comes back from JSON, so that it is the same however far it travels. */
export function asData<T>(value: T): T {
  return JSON.parse(jsonText(value, 0));
}

/** The kernel keeps to one thread: the sweep's own threads fill the cores, and every machine gives the same digits. */
export async function solveJob(registry: Registry, job: Job, signal?: AbortSignal): Promise<RowOutcome> {
  try {
    const report = await registry.runModel(job.model, job.parameters, job.problem, {
      ...job.options,
      threads: 1,
      signal,
    });
    const { objective, details, errorBound, converged, summary, warnings } = report;
    const outcome = { objective, details, errorBound, converged, summary, ...(warnings?.length && { warnings }) };
    return asData(outcome as RowOutcome);
  } catch (error) {
    // After a trap the kernel's memory cannot be trusted with another row.
    if (signal?.aborted || error instanceof WebAssembly.RuntimeError) throw error;
    if (isMdpError(error)) return { error: { code: error.code, message: error.message } };
    return failure(`The model ${job.model} failed: ${reasonOf(error)}`);
  }
}

export function failure(message: string): RowOutcome {
  return { error: { code: "failed", message } };
}

export function reasonOf(error: unknown): string {
  return String((error as Partial<Error> | undefined)?.message ?? error);
}
