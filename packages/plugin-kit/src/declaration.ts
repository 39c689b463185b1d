import { createRegistry, type Plugin } from "@mdpkit/core";
import { ConformanceError, type Fault, fault } from "./findings.js";

/** Throws unless a registry would take this as a plugin of one of the kinds. Nothing else can be checked until then. */
export function requirePlugin(plugin: Plugin, ...kinds: Plugin["kind"][]): void {
  const refuse = (message: string): never => {
    throw new ConformanceError(plugin?.name || "given", [fault("declaration", message)]);
  };
  if (Array.isArray(plugin)) refuse("It is a list. Check its plugins one at a time.");
  try {
    createRegistry([plugin]);
  } catch (error) {
    refuse((error as Error).message);
  }
  if (!kinds.includes(plugin.kind)) refuse(`It is a ${plugin.kind}, and this checks a ${kinds.join(" or a ")}.`);
}

/** What lists of plugins and the command's flags need of every plugin. */
export function* namingFaults({ name, description }: Plugin): Generator<Fault> {
  if (!/^[a-z][a-z\d]*([-:][a-z\d]+)*$/.test(name)) {
    yield fault("declaration", `Its name is "${name}". Use lower case and hyphens, as in policy-iteration.`);
  }
  if (typeof description !== "string" || !/^.*\S.*$/.test(description)) {
    yield fault("declaration", "It needs a description, of one line.");
  }
}
