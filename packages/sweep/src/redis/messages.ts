// What passes through Redis. Other programs can write there, so both ends check what they are given.
import * as z from "zod/mini";
import { failure, type Job } from "../run/job.js";
import type { RowOutcome } from "../types.js";

const VERSION = 1;

const values = z.record(z.string(), z.unknown());
const figure = z.union([z.number(), z.enum(["Infinity", "-Infinity", "NaN"])]);

const jobShape = z.strictObject({
  version: z.literal(VERSION),
  model: z.string(),
  parameters: values,
  problem: values,
  options: z.strictObject({
    solver: z.optional(z.string()),
    epsilon: z.optional(z.number()),
    maxIterations: z.optional(z.number()),
    exact: z.optional(z.boolean()),
  }),
});

const outcomeShape = z.union([
  z.object({ error: z.object({ code: z.string(), message: z.string() }) }),
  z.object({
    objective: z.optional(figure),
    details: z.optional(values),
    errorBound: z.optional(figure),
    converged: z.boolean(),
    summary: z.optional(z.string()),
    warnings: z.optional(z.array(z.string())),
  }),
]);

export function packJob(job: Job): object {
  return { version: VERSION, ...job };
}

/** Throws where the data is no job. The model checks the parameters, as it does anyone's. */
export function unpackJob(data: unknown): Job {
  const checked = jobShape.safeParse(data);
  if (checked.success) return checked.data;
  const field = checked.error.issues[0].path.join(".") || "shape";
  throw new Error(`A worker refused this job for its ${field}. Run the same version of mdpkit on every machine.`);
}

export function unpackOutcome(data: unknown): RowOutcome {
  const checked = outcomeShape.safeParse(data);
  if (checked.success) return checked.data as RowOutcome;
  return failure("A worker's answer cannot be read. Run the same version of mdpkit on every machine.");
}
