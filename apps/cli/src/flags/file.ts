import { type Model, type ModelDocument, type Problem, withObjective } from "@mdpkit/core";
import { readModel } from "@mdpkit/formats";
import { withAnyLabel } from "@mdpkit/goals";
import { Option } from "commander";
import { usageError } from "../failure.js";
import type { Invocation } from "../invocation.js";
import { lendLibrary } from "../lend-library.js";
import { withProgress } from "../progress.js";
import { type ProblemFlags, problemFrom, withOverrides } from "./problem.js";

export interface FileFlags {
  readonly format?: string;
  readonly observations?: boolean;
}

export const FILE_HELP = "A model, alone or with a problem; - for standard input";

export function fileFlags(): Option[] {
  return [
    new Option("--format <name>", "The file's format; by default, told from its content"),
    new Option("--observations", "The table is a log, with a row for each observed step"),
  ];
}

/** A file's model and problem, with the flags laid over them. */
export async function documentFrom(
  path: string,
  flags: FileFlags & ProblemFlags,
  invocation: Invocation,
): Promise<ModelDocument> {
  const { format, observations, objective } = flags;
  const source = invocation.open(path);
  if (path.endsWith(".mjs")) lendLibrary();
  const read = (): Promise<ModelDocument> =>
    readModel(source, invocation.registry.list("format"), { format, observations });
  // A progress line would wipe out what the user is typing.
  const document = await (path === "-" ? read() : withProgress(invocation.terminal, `Reading ${path}`, read));
  const problem = withOverrides(source.name, document.problem, await problemFrom(flags, invocation), invocation);
  let model = objective ? withObjective(document.model, objective) : document.model;
  const goal = problem.until ?? problem.reach;
  if (typeof goal === "string" && goal.includes("|") && !model.labels.has(goal)) {
    model = withAnyLabel(
      model,
      goal,
      goal.split("|").map((label) => label.trim()),
    );
  }
  // A reader's advice to pick a reward is moot once one is picked.
  const warnings = model.warnings.filter((warning) => problem.reward === undefined || !warning.includes("--reward"));
  return { model: warnings.length < model.warnings.length ? { ...model, warnings } : model, problem };
}

/** The same, where there must be a whole problem. */
export async function posedFrom(
  path: string,
  flags: FileFlags & ProblemFlags,
  invocation: Invocation,
): Promise<{ model: Model; problem: Problem }> {
  const { model, problem } = await documentFrom(path, flags, invocation);
  if (problem?.criterion !== undefined) return { model, problem: problem as Problem };
  const usual = model.time === "discrete" ? "--discount 0.95, --horizon 12" : "--discount-rate 0.1";
  throw usageError(
    `There is no criterion. Say what to optimise, such as ${usual}, --criterion average or --criterion total. ` +
      "mdpkit inspect tells which suit the model.",
  );
}
