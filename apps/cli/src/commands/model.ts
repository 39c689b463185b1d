import type { BuiltModel, ModelPlugin } from "@mdpkit/core";
import { writeModel } from "@mdpkit/formats";
import { type Command, Option } from "commander";
import { compareWithModel } from "../compare-model.js";
import { usageError } from "../failure.js";
import { addFlags, examples } from "../flags/help.js";
import {
  checkResultFile,
  describeWritten,
  epochWarnings,
  type OutputFlags,
  outputFlags,
  RESULT_VERSION,
  resultFiles,
} from "../flags/output.js";
import { checkObjective, modelInputFrom, namedModel, parameterFlags } from "../flags/parameters.js";
import { type ProblemFlags, policyFrom, problemFlags } from "../flags/problem.js";
import { type SolverFlags, solveOptionsFrom, solverFlags } from "../flags/solver.js";
import type { Invocation } from "../invocation.js";
import { withSolverProgress } from "../progress.js";
import { comparisonData, comparisonReport } from "../report/comparison.js";
import { definitions } from "../report/definitions.js";
import { modelData, modelReport, reportCsv, warningsOf } from "../report/model.js";
import { criterionText, requireConverged } from "../report/solution.js";

interface Flags extends ProblemFlags, SolverFlags, OutputFlags {
  readonly params?: string;
  readonly export?: string;
}

export function addModel(program: Command, invocation: Invocation): void {
  const plugin = namedModel(invocation, "model");
  const command = program
    .command("model")
    .summary("Answer a question about stock, replacement, queues and more")
    .argument("[name]")
    .action((name: string | undefined, flags: Flags) => {
      if (name?.startsWith("-")) throw usageError("Name a model before its flags. mdpkit model lists them.");
      if (name === undefined) return listModels(invocation);
      return runModel(invocation.registry.get("model", name), flags, invocation);
    });
  if (plugin) {
    command.usage(`${plugin.name} [options]`).description(introduce(plugin));
    command.addHelpText("after", examples(`model ${plugin.name}`, `model ${plugin.name} --params FILE.json --json`));
  } else {
    // A mistyped name is the fault to report, not the flags that the model would have declared.
    command.allowUnknownOption().allowExcessArguments();
    command.description("Runs an application model. With no name, lists them; with a name and --help, its parameters.");
    command.addHelpText("after", examples("model", "model inventory --help", "model secretary --candidates 1000"));
  }
  const exportFlag = new Option("--export <file>", "Write the model too, as .json, .csv, .tra or .drn");
  addFlags(command, parameterFlags(plugin), "Parameters:");
  addFlags(command, problemFlags(), "Problem:");
  addFlags(command, solverFlags(), "Solver:");
  addFlags(command, [...outputFlags(), exportFlag], "Output:");
}

function introduce({ description, usualProblem, criteria = [] }: ModelPlugin): string {
  const usual = usualProblem?.criterion && `Unless told otherwise, the criterion is ${criterionText(usualProblem)}.`;
  const others = criteria.filter((criterion) => criterion !== usualProblem?.criterion);
  const choice = [usual, others.length > 0 && `It also takes ${others.join(", ")}.`].filter(Boolean).join(" ");
  return `${description}\n\n${choice}`.trim();
}

function listModels(invocation: Invocation): void {
  const models = invocation.registry.list("model");
  invocation.reply({
    data: () => ({ models: models.map(({ name, description, parameters }) => ({ name, description, parameters })) }),
    text: () => [
      definitions(
        models.map(({ name, description }) => [name, description]),
        invocation.terminal.stdout,
      ),
      "",
      "Each runs with no flags. mdpkit model NAME --help lists its parameters.",
    ],
  });
}

async function runModel(plugin: ModelPlugin, parsed: Flags, invocation: Invocation): Promise<void> {
  const { registry, terminal } = invocation;
  const { parameters, problem, flags } = await modelInputFrom(plugin, parsed, invocation);
  const present = await policyFrom(flags.compare, invocation);
  await checkResultFile(flags.out, invocation);
  if (flags.export !== undefined) await invocation.checkOutput(flags.export);

  const { report, built, comparison } = await withSolverProgress(terminal, async (onProgress) => {
    const options = { ...solveOptionsFrom(flags), onProgress };
    const build = (policy = problem.policy): Promise<BuiltModel> =>
      registry.buildModel(plugin.name, parameters, { ...problem, policy }, options);
    const built = present || flags.export !== undefined ? await build() : undefined;
    const report = await registry.runModel(plugin.name, parameters, problem, options);
    const comparison = present && built && (await compareWithModel(registry.solve, built, present, build, options));
    return { report, built, comparison };
  });
  checkObjective(plugin, report.solution?.model.objective, flags);

  const data = (): object => ({
    version: RESULT_VERSION,
    ...modelData(plugin.name, report, flags),
    comparison: comparison && comparisonData(comparison),
  });
  const exported =
    built && flags.export !== undefined ? writeModel(built, flags.export, registry.list("format")) : undefined;
  const files = [...resultFiles(flags, report.solution, data, () => reportCsv(report)), ...(exported?.files ?? [])];
  await invocation.write(files);
  invocation.reply({
    data,
    text: () => [
      ...modelReport(report, terminal.stdout, flags.allEpochs),
      ...(comparison ? ["", ...comparisonReport(comparison)] : []),
      ...describeWritten(files),
    ],
    warnings: [...warningsOf(report), ...(exported?.warnings ?? []), ...epochWarnings(flags.policy, report.solution)],
  });
  requireConverged(invocation, comparison?.converged === false ? comparison : report, flags.maxIterations);
}
