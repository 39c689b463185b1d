import { extname } from "node:path";
import { quote, type Solution } from "@mdpkit/core";
import { jsonText, type ResultJson, resultCsv, resultDot } from "@mdpkit/formats";
import type { OutputFile } from "@mdpkit/formats/node";
import { Option } from "commander";
import { usageError } from "../failure.js";
import type { Invocation } from "../invocation.js";

/** For the results that hold no solution, and so do not get their version from `resultJson`. */
export const RESULT_VERSION: ResultJson["version"] = 1;

export interface OutputFlags {
  readonly out?: string;
  readonly allEpochs?: boolean;
  readonly frequencies?: boolean;
  readonly compare?: string;
}

export function outputFlags(): Option[] {
  return [
    new Option("--out <file>", "Write the whole result as .csv or .json, or draw it as .dot"),
    new Option("--all-epochs", "For a finite horizon: give every epoch, not only the first"),
    new Option("--frequencies", "With linear programming: add to --json and --out how often each action is taken"),
    new Option("--compare <file>", "Say what this policy loses against the best, and where").conflicts("policy"),
  ];
}

/** Refuses a bad `--out` before the solve. */
export async function checkResultFile(
  out: string | undefined,
  invocation: Invocation,
  extensions: readonly string[] = [".csv", ".json", ".dot"],
): Promise<void> {
  if (out === undefined) return;
  if (!extensions.includes(extname(out).toLowerCase())) {
    throw usageError(
      `--out cannot write a file named ${quote(out)}. End its name with one of ${extensions.join(", ")}.`,
    );
  }
  await invocation.checkOutput(out);
}

/** What `--out` writes. `data` is what `--json` prints, and `figures` the CSV of an answer that has no states. */
export function resultFiles(
  flags: OutputFlags,
  solution: Solution | undefined,
  data: () => object,
  figures?: () => Iterable<string>,
): OutputFile[] {
  const { out: name } = flags;
  if (name === undefined) return [];
  if (isJsonFile(name)) return [{ name, text: [jsonText(data()), "\n"] }];
  const isDrawing = /\.dot$/i.test(name);
  if (solution) return [{ name, text: isDrawing ? resultDot(solution) : resultCsv(solution, flags) }];
  if (figures && !isDrawing) return [{ name, text: figures() }];
  throw usageError("This answer has no states to draw. Give --out a name that ends in .csv or .json.");
}

/** A finite horizon's rules mostly differ by epoch, and a file of the first alone does not replay them. */
export function epochWarnings(policyFile: string | undefined, solution?: Solution): string[] {
  const horizon = Number(solution?.problem.horizon);
  if (policyFile === undefined || !(horizon > 1) || Array.isArray(solution?.problem.policy)) return [];
  return [
    `${policyFile} holds one rule, which is followed at all ${horizon} epochs. ` +
      "To save a rule for each epoch, add --all-epochs to --out.",
  ];
}

export function isJsonFile(name: string): boolean {
  return /\.json$/i.test(name);
}

export function describeWritten(files: readonly OutputFile[]): string[] {
  return files.length > 0 ? [`Wrote ${files.map(({ name }) => name).join(", ")}.`] : [];
}
