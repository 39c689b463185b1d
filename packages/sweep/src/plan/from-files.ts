import { basename, dirname } from "node:path";
import type { Parameter, Registry, Source } from "@mdpkit/core";
import { readJson, readTable } from "@mdpkit/formats";
import { type FileSource, fileSource, parameterFile } from "@mdpkit/formats/node";
import type { SweepRequest } from "../types.js";
import type { ReadOptions } from "./items.js";
import { type Plan, planSweep } from "./plan.js";

/** In Node a table may be a path, and a parameter may name a file as its flag would. */
export type FileSweepRequest = SweepRequest<Source | string>;

interface Options extends ReadOptions {
  /** Hears of each file before it is read, and may refuse the whole sweep. */
  readonly onInput?: (source: Source) => Promise<void>;
}

/** Rows that share a file are mostly near each other. */
const MOST_KEPT = 16;

/** Files are read here, by the sweep, and travel on as data. */
export async function planFromFiles(registry: Registry, request: FileSweepRequest, options: Options): Promise<Plan> {
  const table = typeof request.table === "string" ? fileSource(request.table) : request.table;
  const folder = dirname((table as Partial<FileSource> | undefined)?.path ?? "");
  if (table && "chunks" in table) await options.onInput?.(table);
  const kept = new Map<string, Promise<unknown>>();

  async function load(parameter: Parameter, text: string, origin: "table" | "request"): Promise<unknown> {
    const path = parameterFile(parameter, text, origin === "table" ? folder : ".");
    if (path === undefined) return text;
    const key = `${parameter.type} ${path}`;
    if (!kept.has(key)) {
      const source = fileSource(path);
      await options.onInput?.(source);
      if (kept.size === MOST_KEPT) kept.delete(kept.keys().next().value as string);
      kept.set(key, (parameter.type === "json" ? readJson : readTable)({ ...source, name: basename(path) }));
    }
    return kept.get(key);
  }

  const parameters = Object.entries(request.parameters ?? {}).map(([name, value]) => [name, withoutFolder(value)]);
  return planSweep(registry, { ...request, table, parameters: Object.fromEntries(parameters) }, { ...options, load });
}

/** A table that was read already keeps its name for messages, but tells no other machine where it lies. */
function withoutFolder(value: unknown): unknown {
  const { source, rows } = (value ?? {}) as { source?: unknown; rows?: unknown };
  return typeof source === "string" && Array.isArray(rows) ? { ...(value as object), source: basename(source) } : value;
}
