import type { Command, Option } from "commander";

/** Adds flags under a heading. A name that is taken stays with its first owner, such as a model's parameter. */
export function addFlags(command: Command, flags: readonly Option[], heading?: string): void {
  for (const flag of flags) {
    if (command.options.some(({ long }) => long === flag.long)) continue;
    command.addOption(heading ? flag.helpGroup(heading) : flag);
  }
}

/** The end of a help page. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  mdpkit ${line}`).join("\n")}`;
}
