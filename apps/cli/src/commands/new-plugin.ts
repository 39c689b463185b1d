import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Plugin, quote } from "@mdpkit/core";
import type { PackageSource } from "@mdpkit/plugin-kit";
import { type Command, Option } from "commander";
import { usageError } from "../failure.js";
import { examples } from "../flags/help.js";
import type { Invocation } from "../invocation.js";

interface Flags {
  readonly kind: Plugin["kind"];
  readonly packages?: string | true;
}

export function addNewPlugin(program: Command, invocation: Invocation): void {
  const kinds = ["solver", "reduction", "model", "format"];
  program
    .command("new-plugin")
    .description("Start a package with a plugin of your own, and its test")
    .argument("<folder>", "A new or empty folder, whose name becomes the plugin's")
    .addOption(new Option("--kind <kind>", "What the plugin is").choices(kinds).default("solver"))
    .option(
      "--packages [tarballs]",
      "Build on the separate @mdpkit packages, from your registry or a folder of their tarballs; by default, on this copy of mdpkit",
    )
    .addHelpText("after", examples("new-plugin my-solver", "new-plugin my-model --kind model"))
    .action((folder: string, flags: Flags) => newPlugin(folder, flags, invocation));
}

async function newPlugin(folder: string, { kind, packages }: Flags, invocation: Invocation): Promise<void> {
  const { generatePluginPackage } = await import("@mdpkit/plugin-kit");
  const { plugin, files } = generatePluginPackage({ name: basename(resolve(folder)), kind, ...sourceOf(packages) });
  if (invocation.registry.list(kind).some(({ name }) => name === plugin)) {
    throw usageError(`There is already a ${kind} named ${quote(plugin)}. Choose another name for the folder.`);
  }
  const placed = files.map(({ name, text }) => ({ name: join(folder, name), text }));
  makeFolders(folder, placed);
  await invocation.write(placed);
  invocation.reply({
    data: () => ({ plugin, kind, files: placed.map(({ name }) => name) }),
    text: () => [
      `Started the ${kind} ${plugin} in ${folder}. Its code is src/index.ts.`,
      "In that folder, run npm install and npm test. Then add --plugin and the folder to any mdpkit command.",
    ],
  });
}

function makeFolders(folder: string, files: readonly { name: string }[]): void {
  let isTaken: boolean;
  try {
    isTaken = existsSync(folder) && (!isFolder(folder) || readdirSync(folder).some((name) => name !== ".git"));
    if (!isTaken) for (const { name } of files) mkdirSync(dirname(name), { recursive: true });
  } catch (error) {
    throw usageError(`The folder ${quote(folder)} cannot be made: ${(error as Error).message}`);
  }
  if (isTaken) throw usageError(`${quote(folder)} is in use. Name a new or empty folder.`);
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function sourceOf(packages: Flags["packages"]): PackageSource {
  if (packages === true) return {};
  if (packages !== undefined) {
    if (isFolder(packages)) return { tarballs: resolve(packages) };
    throw usageError(`There is no folder ${quote(packages)}. Make the tarballs with npm run pack.`);
  }
  // The bundle is flat in its package's `dist`. A command installed as @mdpkit/cli has no bundle beside it.
  const isBundle = existsSync(new URL("plugin-kit.js", import.meta.url));
  return isBundle ? { bundle: `file:${resolve(fileURLToPath(import.meta.url), "../..")}` } : {};
}
