import type { Plugin } from "@mdpkit/core";
import type { Block, Output } from "../terminal.js";
import { definitions } from "./definitions.js";

const HEADINGS: Readonly<Record<Plugin["kind"], string>> = {
  solver: "Solvers (--solver NAME, or NAME:VARIANT):",
  reduction: "Reductions (used unasked):",
  model: "Models (mdpkit model NAME --help lists the parameters):",
  format: "Formats (--format NAME):",
};

/** What a plugin declares, without its functions. */
export function pluginData(plugin: Plugin): object {
  const { kind, name, description } = plugin;
  const common = { kind, name, description };
  switch (plugin.kind) {
    case "model":
      return { ...common, criteria: plugin.criteria, usualProblem: plugin.usualProblem, parameters: plugin.parameters };
    case "format":
      return { ...common, extensions: plugin.extensions, writes: plugin.write !== undefined };
    default: {
      const variants = plugin.kind === "solver" ? plugin.variants?.map(pluginData) : undefined;
      return { ...common, criteria: plugin.criteria, features: plugin.features ?? [], variants };
    }
  }
}

/** Each group holds the plugins of one kind. */
export function pluginsReport(groups: readonly (readonly Plugin[])[], output: Output): Block[] {
  const entriesOf = (plugin: Plugin): [string, string][] =>
    [plugin.description ?? "", ...whatItTakes(plugin)].map((line, i) => [i === 0 ? plugin.name : "", line]);
  return groups
    .flatMap((plugins) => ["", HEADINGS[plugins[0].kind], definitions(plugins.flatMap(entriesOf), output)])
    .slice(1);
}

function whatItTakes(plugin: Plugin): string[] {
  const line = (title: string, items: readonly string[] = []): string[] =>
    items.length > 0 ? [`${title}: ${items.join(", ")}`] : [];
  if (plugin.kind === "model") return [];
  if (plugin.kind === "format")
    return [...line("reads", plugin.extensions), ...line("writes", plugin.write && plugin.extensions.slice(0, 1))];
  const variants = plugin.kind === "solver" ? plugin.variants : undefined;
  return [
    ...line("criteria", plugin.criteria),
    ...line("also takes", plugin.features),
    ...line(
      "variants",
      variants?.map(({ name }) => name.replace(`${plugin.name}:`, "")),
    ),
  ];
}
