import {
  breathe,
  checkParameters,
  isMdpError,
  MdpError,
  mergeProblems,
  type Parameter,
  type Registry,
  type Source,
} from "@mdpkit/core";
import { asData, type Job } from "../run/job.js";
import type { RowLabels, RowOutcome, SweepRequest } from "../types.js";
import type { Vocabulary } from "./columns.js";
import { type Field, fieldsOf, keyOf } from "./fields.js";
import { pointsOf, readAxes } from "./grid.js";
import { type Items, itemsOfFile, itemsOfList, loneItem, type ReadOptions } from "./items.js";

/** A row of the sweep: its job, or the fault that keeps it from having one. */
export type PlannedRow = { readonly labels: RowLabels; readonly place?: string } & (
  | { readonly job: Job; readonly error?: undefined }
  | { readonly job?: undefined; readonly error: RowOutcome["error"] }
);

export interface Plan {
  /** What the rows share. */
  readonly shared: Job;
  /** In input order and from the first, each time it is called. None is kept. */
  rows(): AsyncIterable<PlannedRow>;
}

export interface PlanOptions extends ReadOptions {
  /** Gives the content in place of a parameter's text, where that names a file. */
  readonly load?: (parameter: Parameter, text: string, origin: "table" | "request") => Promise<unknown>;
}

/** Checks all that the rows have in common, so that a fault of the whole sweep is told once. */
export async function planSweep(registry: Registry, request: SweepRequest, options: PlanOptions = {}): Promise<Plan> {
  const plugin = registry.get("model", request.model);
  const fields = fieldsOf(plugin);
  const axes = readAxes(request.vary, fields);
  const items = await readItems(
    request,
    { fields, keep: request.keep ?? [], varied: axes.map(({ field }) => field) },
    options,
  );

  /** A job with some values laid over it. */
  async function overlay(job: Job, values: [Field, unknown][], origin: "table" | "request"): Promise<Job> {
    const own: Record<Field["part"], Record<string, unknown>> = { parameters: {}, problem: {}, options: {} };
    for (const [{ part, name, parameter }, given] of values) {
      const value = typeof given === "string" && options.load ? await options.load(parameter, given, origin) : given;
      const checked = checkParameters({ [name]: parameter }, { [name]: value })[name];
      // The model converts its own parameters, and JSON must not be parsed twice.
      own[part][name] = part === "parameters" ? value : checked;
    }
    return {
      model: job.model,
      parameters: { ...job.parameters, ...own.parameters },
      // A row that names its criterion drops the shared settings that are of no use to it.
      problem: own.problem.criterion ? mergeProblems(job.problem, own.problem) : { ...job.problem, ...own.problem },
      options: { ...job.options, ...own.options },
    };
  }

  const given = Object.entries(request.parameters ?? {}).filter(([, value]) => value !== undefined);
  const strangers = given.filter(([name]) => fields.get(keyOf(name))?.part !== "parameters");
  checkParameters(plugin.parameters, Object.fromEntries(strangers));
  const values = given.map(([name, value]): [Field, unknown] => [fields.get(keyOf(name)) as Field, value]);
  const shared = asData(await overlay(bareJob(registry, request), values, "request"));

  async function* rows(): AsyncGenerator<PlannedRow> {
    for await (const { id, inputs, place, values } of items()) {
      for (const point of pointsOf(axes)) {
        await breathe(options.signal);
        const varied = Object.fromEntries(point.map(([{ flag }, value]) => [flag, value]));
        const labels = { ...(id !== undefined && { id }), inputs: { ...inputs, ...varied } };
        let row: PlannedRow;
        try {
          row = { labels, place, job: await overlay(await overlay(shared, values(), "table"), point, "request") };
        } catch (error) {
          if (!isMdpError(error) || error.code === "aborted") throw error;
          row = { labels, place, error: { code: error.code, message: error.message } };
        }
        yield row;
      }
    }
  }
  return { shared, rows };
}

function bareJob(registry: Registry, { model, problem = {}, options = {} }: SweepRequest): Job {
  const { solver, epsilon, maxIterations, exact } = options;
  if (solver !== undefined) registry.get("solver", solver);
  const limit = maxIterations === Infinity ? undefined : maxIterations;
  return { model, parameters: {}, problem, options: { solver, epsilon, maxIterations: limit, exact } };
}

async function readItems({ table }: SweepRequest, vocabulary: Vocabulary, options: ReadOptions): Promise<Items> {
  if (Array.isArray(table)) return itemsOfList(table, vocabulary);
  if (table !== undefined) return itemsOfFile(table as Source, vocabulary, options);
  if (vocabulary.varied.length > 0) return loneItem;
  throw new MdpError(
    "invalid-problem",
    "There is nothing to sweep. Give --table FILE, --vary name=from:to:step or both.",
  );
}
