import type { Plugin } from "@mdpkit/core";
import type { Command } from "commander";
import { examples } from "../flags/help.js";
import type { Invocation } from "../invocation.js";
import { pluginData, pluginsReport } from "../report/plugins.js";

const KINDS: readonly Plugin["kind"][] = ["solver", "reduction", "model", "format"];

export function addPlugins(program: Command, invocation: Invocation): void {
  program
    .command("plugins")
    .description("List the solvers, models and formats, and what each takes")
    .addHelpText("after", examples("plugins", "plugins --json"))
    .action(() => {
      const groups = KINDS.map((kind) => invocation.registry.list(kind));
      invocation.reply({
        data: () => ({ plugins: groups.flat().map(pluginData) }),
        text: () => pluginsReport(groups, invocation.terminal.stdout),
      });
    });
}
