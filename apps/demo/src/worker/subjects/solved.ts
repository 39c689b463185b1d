import { type BuiltModel, MdpError, type Report, type Solution, type SolveOptions } from "@mdpkit/core";
import type { Question } from "../../question/types.js";
import { solve } from "../loading.js";
import { remembered } from "../remembered.js";
import { pluginSubject } from "./plugin.js";

/** A model plugin and the user's own model, made to look alike. */
export interface Subject {
  run(): Promise<Report>;
  /** Left out where a plugin answers without a table of states. */
  readonly build?: () => Promise<BuiltModel>;
}

export async function subjectOf({ subject, settings }: Question, options: SolveOptions): Promise<Subject> {
  if (subject.kind === "plugin") return pluginSubject(subject, settings, options);
  return (await import("./own.js")).ownSubject(subject, settings, options);
}

export const reportOn = remembered(async (question: Question, options: SolveOptions): Promise<Report> => {
  return (await subjectOf(question, options)).run();
});

export const builtModel = remembered(async (question: Question, options: SolveOptions): Promise<BuiltModel> => {
  const { build } = await subjectOf(question, options);
  if (!build) throw new MdpError("unsupported", "This model answers without a table of states.");
  return build();
});

/** The report's own solution or, where a recursion gave the report, that of the same model as a table. */
export const solutionOf = remembered(async (question: Question, options: SolveOptions): Promise<Solution> => {
  const { solution } = await reportOn(question, options);
  if (solution) return solution;
  const { model, problem } = await builtModel(question, options);
  return solve(model, problem, options);
});
