import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRegistry, type Registry } from "@mdpkit/core";
import type { SweepEngine } from "@mdpkit/sweep/node";
import { version } from "../package.json";
import { loadPlugins, locatePlugin } from "./load-plugins.js";
import { standardPlugins } from "./plugins.js";

interface AddedPlugins {
  readonly specifiers: readonly string[];
  readonly folder: string;
}

export async function registryWith({ specifiers, folder }: AddedPlugins): Promise<Registry> {
  return createRegistry([standardPlugins(), await loadPlugins(specifiers, folder)]);
}

/** The standard plugins and those named. Code cannot be sent to a thread, so each loads them for itself. */
export async function standardEngine(specifiers: readonly string[] = []): Promise<SweepEngine> {
  const added = { specifiers, folder: process.cwd() };
  const registry = await registryWith(added);
  const revision = createHash("sha256").update(version);
  for (const specifier of specifiers)
    revision.update(await readFile(new URL(await locatePlugin(specifier, added.folder))));
  const worker = new URL("./sweep-worker.js", import.meta.url);
  return { registry, worker, workerData: added, revision: revision.digest("hex") };
}
