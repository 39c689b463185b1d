import { extname } from "node:path";
import { quote, type Solution } from "@mdpkit/core";
import { jsonText, resultCsv, resultDot } from "@mdpkit/formats";
import type { OutputFile } from "@mdpkit/formats/node";
import { Option } from "commander";
import { usageError } from "../failure.js";
import type { Invocation } from "../invocation.js";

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
    new Option("--frequencies", "Add how often each action is taken, where linear programming finds that"),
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

/** What `--out` writes. `data` is what `--json` prints. */
export function resultFiles(flags: OutputFlags, solution: Solution | undefined, data: () => object): OutputFile[] {
  const { out: name } = flags;
  if (name === undefined) return [];
  if (isJsonFile(name)) return [{ name, text: [jsonText(data()), "\n"] }];
  if (!solution) throw usageError("This answer has no table of states. Give --out a name that ends in .json.");
  return [{ name, text: /\.dot$/i.test(name) ? resultDot(solution) : resultCsv(solution, flags) }];
}

export function isJsonFile(name: string): boolean {
  return /\.json$/i.test(name);
}

export function describeWritten(files: readonly OutputFile[]): string[] {
  return files.length > 0 ? [`Wrote ${files.map(({ name }) => name).join(", ")}.`] : [];
}
