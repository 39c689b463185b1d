import { refuse } from "../problem/check-problem.js";
import { quote } from "../text.js";
import type { Plugin } from "./registry.js";

const ENTRY_POINT = { solver: "solve", reduction: "reduce", model: "run", format: "read" };

export function checkPlugins(plugins: readonly Plugin[]): void {
  for (const [position, plugin] of plugins.entries()) {
    const subject = `Plugin ${position + 1}`;
    checkPlugin(plugin, subject);
    if (plugins.findIndex(({ kind, name }) => kind === plugin.kind && name === plugin.name) < position) {
      refuse(`${subject} is a second ${plugin.kind} named ${quote(plugin.name)}. Rename it, or leave one out.`);
    }
  }
}

/** Checks the shape of a plugin, which messages call `subject`. */
export function checkPlugin(plugin: Plugin, subject: string): void {
  if (typeof plugin === "function") refuse(`${subject} is a factory. Call it, as in policyIteration().`);
  if (typeof plugin?.name !== "string" || !Object.hasOwn(ENTRY_POINT, plugin.kind)) {
    refuse(`${subject} needs a name and a kind: ${Object.keys(ENTRY_POINT).join(", ")}.`);
  }
  const needs = (what: string): never => refuse(`${subject} (${quote(plugin.name)}) needs ${what}.`);
  const entry = ENTRY_POINT[plugin.kind];
  if (typeof Reflect.get(plugin, entry) !== "function") needs(`a function \`${entry}\``);
  if (plugin.kind !== "solver" && plugin.kind !== "reduction") return;
  if (!Array.isArray(plugin.criteria) || typeof plugin.suitability !== "function") {
    needs("a list `criteria` and a function `suitability`");
  }
}
