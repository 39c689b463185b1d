import { checkParameters, type Model, type ModelContext, type Problem, type SolveOptions } from "@mdpkit/core";
import { filled } from "../../question/entries.js";
import { problemOf } from "../../question/settings.js";
import type { Parameters, PluginSubject, Settings } from "../../question/types.js";
import { modelNamed, solve } from "../loading.js";
import type { Subject } from "./solved.js";

export async function pluginSubject(
  subject: PluginSubject,
  settings: Settings,
  options: SolveOptions,
): Promise<Subject> {
  const plugin = await modelNamed(subject.name);
  const values = checkParameters(plugin.parameters, await withTables(filled(subject.parameters), options));
  const solveWithOptions = (model: Model, problem: Problem, own?: SolveOptions) =>
    solve(model, problem, { ...options, ...own });
  const context: ModelContext = {
    problem: problemOf(settings),
    options,
    signal: options.signal,
    solve: solveWithOptions as ModelContext["solve"],
  };
  const build = plugin.build?.bind(plugin);
  return { run: async () => plugin.run(values, context), build: build && (async () => build(values, context)) };
}

async function withTables(parameters: Parameters, { signal }: SolveOptions): Promise<Record<string, unknown>> {
  const entries = Object.entries(parameters).map(async ([flag, value]) => {
    if (typeof value === "string") return [flag, value];
    return [flag, await (await import("./tables.js")).tableOf(value, signal)];
  });
  return Object.fromEntries(await Promise.all(entries));
}
