import { inspectModel } from "@mdpkit/chains";
import type { Command } from "commander";
import { documentFrom, FILE_HELP, type FileFlags, fileFlags } from "../flags/file.js";
import { addFlags, examples } from "../flags/help.js";
import { objectiveFlag } from "../flags/problem.js";
import type { Invocation } from "../invocation.js";
import { inspectionReport } from "../report/inspection.js";

export function addInspect(program: Command, invocation: Invocation): void {
  const command = program
    .command("inspect")
    .description("Show a model's size and structure, and which criteria suit it")
    .argument("<file>", FILE_HELP)
    .addHelpText("after", examples("inspect examples/inventory.csv"))
    .action(async (file: string, flags: FileFlags) => {
      const inspection = inspectModel((await documentFrom(file, flags, invocation)).model);
      invocation.reply({
        data: () => inspection,
        text: () => inspectionReport(inspection, invocation.terminal.stdout),
        warnings: inspection.warnings,
      });
    });
  addFlags(command, [...fileFlags(), objectiveFlag()]);
}
