import { dirname } from "node:path";
import { describeParameter, flagName, type ModelPlugin, type Parameter, type Problem } from "@mdpkit/core";
import { readJson, readTable } from "@mdpkit/formats";
import { parameterFile } from "@mdpkit/formats/node";
import { Option } from "commander";
import { usageError } from "../failure.js";
import type { Invocation } from "../invocation.js";
import { type ProblemFlags, problemFrom, withOverrides } from "./problem.js";
import { readSavedParameters } from "./saved-parameters.js";

type Values = Record<string, unknown>;

const PLACEHOLDERS: Readonly<Record<Parameter["type"], string>> = {
  number: "<number>",
  integer: "<n>",
  numbers: "<a,b,…>",
  boolean: "[yes|no]",
  choice: "<choice>",
  text: "<text>",
  "text-or-table": "<text|file>",
  json: "<json|file>",
};

/** The model that the arguments name after a command. It must be known before parsing, since it declares flags. */
export function namedModel({ args, registry }: Invocation, command: string): ModelPlugin | undefined {
  const operands = args.includes(command) ? args.slice(args.indexOf(command) + 1) : [];
  return operands.flatMap((operand) => registry.list("model").filter(({ name }) => name === operand))[0];
}

/** A flag for each of a model's parameters, and `--params`. */
export function parameterFlags(plugin?: ModelPlugin): Option[] {
  const own = Object.entries(plugin?.parameters ?? {}).flatMap(([name, parameter]) => [
    new Option(`--${flagName(name)} ${PLACEHOLDERS[parameter.type]}`, parameterHelp(parameter)),
    ...(parameter.type === "boolean" ? [new Option(`--no-${flagName(name)}`).hideHelp()] : []),
  ]);
  return [...own, new Option("--params <file>", "Read parameters from a JSON file; flags override it")];
}

/** Parts parsed flags into the model's parameters and the rest, since `--reward` or `--steps` may be either. */
export function splitFlags<Flags extends object>(
  plugin: ModelPlugin,
  parsed: Flags,
): [parameters: Values, rest: Flags] {
  const [parameters, rest]: Values[] = [{}, { ...parsed } as Values];
  for (const name of Object.keys(plugin.parameters)) {
    const key = new Option(`--${flagName(name)}`).attributeName();
    if (Object.hasOwn(rest, key)) parameters[name] = rest[key];
    delete rest[key];
  }
  return [parameters, rest as Flags];
}

/** What `runModel` takes: the flags laid over `--params`, with the files that they name read. */
export async function modelInputFrom<Flags extends ProblemFlags & { readonly params?: string }>(
  plugin: ModelPlugin,
  parsed: Flags,
  invocation: Invocation,
): Promise<{ parameters: Values; problem: Partial<Problem>; flags: Flags }> {
  const [given, flags] = splitFlags(plugin, parsed);
  const saved =
    flags.params === undefined ? undefined : await readSavedParameters(plugin, invocation.open(flags.params));
  const kept = Object.entries(saved?.parameters ?? {}).filter(([name]) => !Object.hasOwn(given, name));
  if (saved)
    invocation.origins.record(
      "parameter",
      kept.map(([name]) => name),
      saved.file,
    );
  const parameters = {
    ...(await readNamedFiles(plugin, Object.fromEntries(kept), invocation, dirname(flags.params ?? ""))),
    ...(await readNamedFiles(plugin, given, invocation)),
  };
  const overrides = await problemFrom(flags, invocation);
  const { criterion, ...problem } = withOverrides(saved?.file ?? "", saved?.problem, overrides, invocation);
  // A criterion that is only implied is left to the model: over its usual horizon, a discount changes none.
  const isNamed = criterion !== undefined && criterion === (overrides.criterion ?? saved?.problem.criterion);
  return { parameters, problem: isNamed ? { criterion, ...problem } : problem, flags };
}

/** Puts each file's content in place of its name. Names are looked for in `folder`, and then where the user is. */
export async function readNamedFiles(
  plugin: ModelPlugin,
  values: Readonly<Values>,
  invocation: Invocation,
  folder = ".",
): Promise<Values> {
  const read = { ...values };
  for (const [name, parameter] of Object.entries(plugin.parameters)) {
    const value = values[name];
    if (typeof value !== "string") continue;
    const takesFile = parameter.type === "json" || parameter.type === "text-or-table";
    const path = value === "-" && takesFile ? value : parameterFile(parameter, value, folder);
    if (path === undefined) continue;
    const source = invocation.open(path);
    if (parameter.type === "json") invocation.origins.record("parameter", [name], source.name);
    read[name] = await (parameter.type === "json" ? readJson(source) : readTable(source, { warn: invocation.warn }));
  }
  return read;
}

/** An application model knows whether it earns or pays, so `--objective` can only agree. */
export function checkObjective(plugin: ModelPlugin, actual: string | undefined, { objective }: ProblemFlags): void {
  if (objective === undefined || objective === actual) return;
  throw usageError(
    `The model ${plugin.name} sets its own objective. Leave out --objective, or export it and solve that.`,
  );
}

function parameterHelp(parameter: Parameter): string {
  const { type, help, unit, default: usual } = parameter;
  const range = ["number", "integer", "numbers", "choice"].includes(type) && describeParameter(parameter);
  const shown = type === "json" ? JSON.stringify(usual) : String(usual);
  const fallback = usual !== undefined && usual !== false && `default ${shown.length > 60 ? "an example" : shown}`;
  const notes = [unit, range, fallback].filter(Boolean).join("; ");
  return notes ? `${help.replace(/\.$/, "")} (${notes})` : help.replace(/\.$/, "");
}
