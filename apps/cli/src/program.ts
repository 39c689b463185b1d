import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { addConvert } from "./commands/convert.js";
import { addInspect } from "./commands/inspect.js";
import { addModel } from "./commands/model.js";
import { addNewPlugin } from "./commands/new-plugin.js";
import { addPlugins } from "./commands/plugins.js";
import { addSimulate } from "./commands/simulate.js";
import { addSolve } from "./commands/solve.js";
import { addSweep } from "./commands/sweep.js";
import { addWorker } from "./commands/worker.js";
import { EXIT, reportFailure, usageError } from "./failure.js";
import { globalFlags, wantsJson } from "./flags/global.js";
import { addFlags, examples } from "./flags/help.js";
import { Invocation } from "./invocation.js";
import type { Terminal } from "./terminal.js";

/** In the order of the help. */
const COMMANDS: readonly ((program: Command, invocation: Invocation) => void)[] = [
  addSolve,
  addModel,
  addSweep,
  addWorker,
  addSimulate,
  addInspect,
  addConvert,
  addPlugins,
  addNewPlugin,
];

/** Runs the command, and gives its exit status. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  let invocation: Invocation | undefined;
  try {
    invocation = await Invocation.start(args, terminal);
    await createProgram(invocation).parseAsync(args.length > 0 ? args : ["--help"], { from: "user" });
    return invocation.status;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.solved;
    return reportFailure(invocation?.origins.locate(error) ?? error, terminal, wantsJson(args));
  }
}

function createProgram(invocation: Invocation): Command {
  const { stdout } = invocation.terminal;
  const program = new Command("mdpkit")
    .description("Finds the best policy of a Markov decision process, with a proved bound on its error.")
    .version(version, "-V, --version", "Show the version")
    .helpOption("-h, --help", "Show this help")
    .helpCommand("help [command]", "Show a command's help")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: () => {} })
    .addHelpText(
      "after",
      examples(
        "solve examples/inventory.csv --discount 0.95",
        "model inventory --demand poisson:10 --fixed-cost 64",
        "solve --help",
      ),
    );
  addFlags(program, globalFlags());
  for (const add of COMMANDS) add(program, invocation);
  for (const command of [program, ...program.commands]) command.exitOverride((error) => refuseUsage(command, error));
  return program;
}

function refuseUsage(command: Command, error: CommanderError): never {
  if (error.exitCode === 0) throw error;
  const said = error.code === "commander.help" ? "name a command" : error.message.replace(/^error: /, "");
  // A mistyped flag is repeated, and may hold a URL with a password.
  const [fault, suggestion] = said.replace(/:\/\/.*@/s, "://…@").split(/\n\((Did you mean .*)\)$/);
  const sentence = `${fault[0].toUpperCase()}${fault.slice(1).replace(/\.?$/, ".")}`;
  const help = `See mdpkit ${command.parent ? `${command.name()} ` : ""}--help.`;
  throw usageError([sentence, suggestion, help].filter(Boolean).join(" "));
}
