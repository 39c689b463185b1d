import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isAbsolute, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createRegistry, MdpError, type Plugin, quote } from "@mdpkit/core";

/**
 * Runs modules, and takes the plugins that they export by default: a plugin, a list, or a factory of either.
 * A specifier is the path of a module or of a package's folder, or the name of a package installed in `folder`.
 */
export async function loadPlugins(specifiers: readonly string[], folder = process.cwd()): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const specifier of new Set(specifiers)) {
    try {
      const module = await import(/* @vite-ignore */ await locatePlugin(specifier, folder));
      if (module.default === undefined) {
        throw new Error("It has no default export. Export a plugin, a list of them, or a function that makes either.");
      }
      plugins.push(...createRegistry(await pluginsIn(module.default)).plugins);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new MdpError("invalid-problem", `The plugin ${quote(specifier)} cannot be loaded. ${reason}`, { cause });
    }
  }
  return plugins;
}

async function pluginsIn(exported: unknown): Promise<Plugin[]> {
  const made = await (typeof exported === "function" ? exported() : exported);
  return Array.isArray(made) ? (await Promise.all(made.map(pluginsIn))).flat() : [made];
}

/** The module's URL. Node's own `import` would look for packages beside mdpkit, not in the user's folder. */
export async function locatePlugin(specifier: string, folder: string): Promise<string> {
  if (specifier.startsWith("file:")) return specifier;
  const path = resolve(folder, specifier);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) return pathToFileURL(path).href;
  const { resolve: resolveImport } = await import("import-meta-resolve");
  const manifest = join(path, "package.json");
  if (stats && statSync(manifest, { throwIfNoEntry: false })) {
    const { name, exports, main = "index.js" } = JSON.parse(await readFile(manifest, "utf8"));
    return exports ? resolveImport(name, pathToFileURL(manifest).href) : pathToFileURL(join(path, main)).href;
  }
  if (specifier.startsWith(".") || isAbsolute(specifier)) throw new Error("There is no such module or package.");
  try {
    const url = resolveImport(specifier, pathToFileURL(join(folder, "package.json")).href);
    if (url.startsWith("file:")) return url;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
  }
  throw new Error("There is no such file, and no package of that name is installed here.");
}
