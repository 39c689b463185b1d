import { createRegistry, type Registry } from "@mdpkit/core";
import { standardPlugins } from "@mdpkit/standard";
import { loadPlugins } from "@mdpkit/standard/node";

export async function registryWith(specifiers: readonly string[]): Promise<Registry> {
  return createRegistry([standardPlugins(), await loadPlugins(specifiers)]);
}
