import { createRegistry, type Registry, type Source } from "@mdpkit/core";
import { jsonText } from "@mdpkit/formats";
import { checkOutput, fileSource, moduleFormat, type OutputFile, stdinSource, writeFiles } from "@mdpkit/formats/node";
import { standardPlugins } from "@mdpkit/standard";
import { loadPlugins } from "@mdpkit/standard/node";
import { EXIT, usageError } from "./failure.js";
import { pluginSpecifiers, wantsJson } from "./flags/global.js";
import { interruptible } from "./interruption.js";
import { Origins } from "./origins.js";
import { type Block, type Terminal, writeBlocks } from "./terminal.js";

/** What a command has to say, for programs and for people. Only the form that is asked for is made. */
export interface Reply {
  data(): object;
  text(): Block[];
  readonly warnings?: readonly string[];
}

/** One run of the command: its plugins, the files that it has read, and its output. */
export class Invocation {
  status: number = EXIT.solved;
  /** None of these is ever written over. */
  readonly inputs: (Source | string)[];
  readonly json: boolean;
  readonly origins = new Origins();
  private hasReadStdin = false;

  private constructor(
    readonly args: readonly string[],
    readonly terminal: Terminal,
    readonly registry: Registry,
  ) {
    this.json = wantsJson(args);
    this.inputs = pluginSpecifiers(args);
  }

  static async start(args: readonly string[], terminal: Terminal): Promise<Invocation> {
    const added = await loadPlugins(pluginSpecifiers(args));
    return new Invocation(args, terminal, createRegistry([standardPlugins(), moduleFormat(), added]));
  }

  /** A file to read; `-` is standard input. */
  open(path: string): Source {
    if (path === "") throw usageError("The name of a file is empty.");
    if (path === "-" && this.hasReadStdin) throw usageError("Standard input (-) can stand for only one file.");
    this.hasReadStdin ||= path === "-";
    const source = path === "-" ? stdinSource(this.terminal.stdin) : fileSource(path);
    this.inputs.push(source);
    return source;
  }

  /** Refuses, before the work is done, a file that could not be written after it. */
  checkOutput(path: string): Promise<void> {
    return checkOutput(path, { inputs: this.inputs });
  }

  /** Writes files whole or not at all. An interruption waits only until the drafts are removed. */
  write(files: readonly OutputFile[]): Promise<void> {
    return interruptible((signal) => writeFiles(files, { inputs: this.inputs, signal }));
  }

  reply({ data, text, warnings = [] }: Reply): void {
    if (this.json) this.terminal.stdout.write(`${jsonText(data())}\n`);
    else writeBlocks(this.terminal.stdout, text());
    for (const warning of new Set(warnings)) this.warn(warning);
  }

  readonly warn = (warning: string): void => this.remark(`Warning: ${warning}`);

  /** Says something beside the result, on standard error. */
  remark(text: string): void {
    writeBlocks(this.terminal.stderr, [text]);
  }
}
