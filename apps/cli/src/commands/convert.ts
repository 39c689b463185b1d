import { createTask, type Problem } from "@mdpkit/core";
import { writeModel } from "@mdpkit/formats";
import { type Command, Option } from "commander";
import { usageError } from "../failure.js";
import { documentFrom, FILE_HELP, type FileFlags, fileFlags } from "../flags/file.js";
import { addFlags, examples } from "../flags/help.js";
import { describeWritten } from "../flags/output.js";
import { goalFlags, type ProblemFlags, problemFlags } from "../flags/problem.js";
import type { Invocation } from "../invocation.js";
import { withProgress } from "../progress.js";

interface Flags extends FileFlags, ProblemFlags {
  readonly out?: string;
  readonly to?: string;
}

export function addConvert(program: Command, invocation: Invocation): void {
  const command = program
    .command("convert")
    .description("Write a model in another format")
    .argument("<file>", FILE_HELP)
    .argument("[target]", "The file to write: .json, .csv, .tra (PRISM) or .drn")
    .option("--out <file>", "The same as the target")
    .addOption(new Option("--to <format>", "The format to write; by default, told from the target's ending"))
    .addHelpText(
      "after",
      examples("convert examples/machine.csv machine.json --discount 0.9", "convert examples/machine.csv machine.tra"),
    )
    .action((file: string, target: string | undefined, flags: Flags) => {
      const [name, second] = [target, flags.out].filter((given) => given !== undefined);
      if (!name || second !== undefined || name === "-") {
        throw usageError("Name one file to write, as in mdpkit convert model.csv model.json.");
      }
      return convert(file, name, flags, invocation);
    });
  addFlags(command, fileFlags(), "Input:");
  addFlags(command, [...problemFlags(), ...goalFlags()], "Problem (saved with the model, in JSON):");
}

async function convert(file: string, target: string, flags: Flags, invocation: Invocation): Promise<void> {
  const { model, problem = {} } = await documentFrom(file, flags, invocation);
  // A problem that the flags make unsolvable is refused now, not saved.
  if (problem.criterion && problemFlags().some((flag) => flag.attributeName() in flags)) {
    createTask(model, problem as Problem);
  }
  const document = Object.keys(problem).length > 0 ? { model, problem } : { model };
  const written = writeModel(document, target, invocation.registry.list("format"), { format: flags.to });
  await withProgress(invocation.terminal, `Writing ${target}`, () => invocation.write(written.files));
  const warnings = [...model.warnings, ...written.warnings];
  invocation.reply({
    data: () => ({ files: written.files.map(({ name }) => name), warnings }),
    text: () => describeWritten(written.files),
    warnings,
  });
}
