import { createReadStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type ModelPlugin, quote } from "@mdpkit/core";
import { type FileSweepRequest, type SweepProgress, type SweepSummary, sweepToFile } from "@mdpkit/standard/node";
import { type Command, Option } from "commander";
import { EXIT, usageError } from "../failure.js";
import { pluginSpecifiers } from "../flags/global.js";
import { addFlags, examples } from "../flags/help.js";
import { checkResultFile } from "../flags/output.js";
import { modelInputFrom, namedModel, parameterFlags } from "../flags/parameters.js";
import { type ProblemFlags, problemFlags } from "../flags/problem.js";
import { type RedisFlags, redisFlags } from "../flags/redis.js";
import { type SolverFlags, solveOptionsFrom, solverFlags } from "../flags/solver.js";
import { asWholeNumber, repeated } from "../flags/values.js";
import { interruptible } from "../interruption.js";
import type { Invocation } from "../invocation.js";
import { withProgress } from "../progress.js";
import { describeSweep, describeSweepProgress, sweepRemarks } from "../report/sweep.js";

interface Flags extends ProblemFlags, SolverFlags, RedisFlags {
  readonly params?: string;
  readonly table?: string;
  readonly vary?: readonly string[];
  readonly keep?: readonly string[];
  readonly out?: string;
}

type SweepTo = (out: string) => Promise<SweepSummary>;

/** How often a log, which cannot be redrawn, gets a line of progress. */
const LOG_MILLISECONDS = 5000;

export function addSweep(program: Command, invocation: Invocation): void {
  const plugin = namedModel(invocation, "sweep");
  const command = program
    .command("sweep")
    .summary("Solve a model for each row of a table, or over a grid")
    .description(
      "Solves a model once for each row. Columns are named as the flags are, and flags give what the rows share. " +
        "With a model's name, --help lists its parameters.",
    )
    .argument("<model>")
    .addHelpText(
      "after",
      examples(
        "sweep inventory --table examples/items.csv --out results.csv",
        "sweep inventory --vary fixed-cost=20:100:20 --vary lead-time=0,1",
      ),
    )
    .action((name: string, flags: Flags) => runSweep(invocation.registry.get("model", name), flags, invocation));
  // A mistyped name is the fault to report, not the flags that the model would have declared.
  if (!plugin) command.allowUnknownOption().allowExcessArguments();
  const problem = problemFlags().filter(({ long }) => long !== "--objective");
  addFlags(command, parameterFlags(plugin), "Parameters:");
  addFlags(command, rowFlags(), "Rows and results:");
  addFlags(command, workerFlags(), "Workers:");
  addFlags(command, problem, "Problem:");
  addFlags(command, solverFlags(), "Solver:");
}

function rowFlags(): Option[] {
  return [
    new Option("--table <file>", "A row for each problem, as CSV or .xlsx; an id column is carried through"),
    new Option("--vary <name=values>", "A grid: name=from:to:step, or name=a,b,c; repeatable").argParser(
      repeated(String),
    ),
    new Option("--keep <column>", "Copy a column that is no parameter into the results; repeatable").argParser(
      repeated(String),
    ),
    new Option("--out <file>", "Write the results as .csv or .json; a sweep that is stopped then resumes"),
  ];
}

function workerFlags(): Option[] {
  const threads = new Option("--threads <n>", "How many rows to solve at once; by default, one for each core");
  return [threads.argParser(asWholeNumber(1)), ...redisFlags("Hand the rows to `mdpkit worker` through this Redis")];
}

async function runSweep(plugin: ModelPlugin, parsed: Flags, invocation: Invocation): Promise<void> {
  const { parameters, problem, flags } = await modelInputFrom(plugin, parsed, invocation);
  const { out, keep, redis, queue, threads } = flags;
  if (queue !== undefined && redis === undefined) throw usageError("--queue needs --redis.");
  if (threads !== undefined && redis !== undefined)
    invocation.remark("Warning: With --redis, each worker's own --threads counts.");
  const table = flags.table === undefined ? undefined : invocation.open(flags.table);
  await checkResultFile(out, invocation, [".csv", ".json"]);
  const options = solveOptionsFrom(flags);
  const request = { model: plugin.name, table, keep, vary: gridOf(flags.vary), parameters, problem, options };

  const summary = await interruptible((signal) => {
    const sweepTo: SweepTo = (path) => sweepWithProgress(request, path, flags, invocation, signal);
    if (out === undefined) return printResults(sweepTo, invocation);
    signal.addEventListener("abort", () => interject(invocation, "Stopped. Run the same command to go on from here."));
    return sweepTo(out);
  });
  if (out !== undefined) {
    const data = (): object => ({ model: plugin.name, out, ...summary });
    invocation.reply({ data, text: () => [`${describeSweep(summary)} Wrote ${out}.`] });
  }
  for (const remark of sweepRemarks(summary)) invocation.remark(remark);
  if (summary.failed > 0) invocation.status = EXIT.badInput;
  else if (summary.notConverged > 0) invocation.status = EXIT.notConverged;
}

function gridOf(entries: readonly string[] = []): FileSweepRequest["vary"] {
  const grid = new Map<string, string>();
  for (const entry of entries) {
    const [, name, values] = /^([^=]+)=(.*)$/s.exec(entry) ?? [];
    if (name === undefined)
      throw usageError(`--vary ${quote(entry)} needs a name and values, as in fixed-cost=20:100:20.`);
    if (grid.has(name)) throw usageError(`--vary names ${quote(name)} twice. Give all its values at once.`);
    grid.set(name, values);
  }
  return Object.fromEntries(grid);
}

function sweepWithProgress(
  request: FileSweepRequest,
  out: string,
  { redis, queue, threads }: Flags,
  invocation: Invocation,
  signal: AbortSignal,
): Promise<SweepSummary> {
  const { terminal, inputs, args } = invocation;
  return withProgress(terminal, "Reading the rows", (show) => {
    let logged = performance.now();
    const onProgress = (progress: SweepProgress): void => {
      show(() => describeSweepProgress(progress));
      if (terminal.stderr.isTTY || performance.now() - logged < LOG_MILLISECONDS) return;
      logged = performance.now();
      invocation.remark(describeSweepProgress(progress));
    };
    const onNotice = (notice: string): void => interject(invocation, notice);
    const plugins = pluginSpecifiers(args);
    return sweepToFile(request, out, { redis, queue, threads, plugins, inputs, signal, onProgress, onNotice });
  });
}

/** A remark in place of the line of progress, which is drawn again below it. */
function interject(invocation: Invocation, remark: string): void {
  if (invocation.terminal.stderr.isTTY) invocation.terminal.stderr.write("\r\x1b[K");
  invocation.remark(remark);
}

/** Through a temporary file, since the columns are not known until the last row is solved. */
async function printResults(sweepTo: SweepTo, { json, terminal }: Invocation): Promise<SweepSummary> {
  const folder = await mkdtemp(join(tmpdir(), "mdpkit-"));
  try {
    const path = join(folder, json ? "results.json" : "results.csv");
    const summary = await sweepTo(path);
    for await (const text of createReadStream(path, "utf8")) terminal.stdout.write(text);
    return summary;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
