import { type SimulationOptions, simulate } from "@mdpkit/analysis";
import type { ModelPlugin, Solution } from "@mdpkit/core";
import { jsonText } from "@mdpkit/formats";
import { type Command, Option } from "commander";
import { FILE_HELP, type FileFlags, fileFlags, posedFrom } from "../flags/file.js";
import { addFlags, examples } from "../flags/help.js";
import { checkResultFile, describeWritten, isJsonFile, RESULT_VERSION } from "../flags/output.js";
import { checkObjective, modelInputFrom, namedModel, parameterFlags } from "../flags/parameters.js";
import { goalFlags, type ProblemFlags, problemFlags } from "../flags/problem.js";
import { type SolverFlags, solveOptionsFrom, solverFlags } from "../flags/solver.js";
import { asNumber, asWholeNumber } from "../flags/values.js";
import type { Invocation } from "../invocation.js";
import { withProgress, withSolverProgress } from "../progress.js";
import { pathCsv, simulationReport } from "../report/simulation.js";
import { requireConverged } from "../report/solution.js";

interface Flags extends FileFlags, ProblemFlags, SolverFlags, Omit<SimulationOptions, "signal"> {
  readonly params?: string;
  readonly out?: string;
}

/** The policy to follow is the solution's, or where there is none the problem's own. */
interface Subject extends Pick<Solution, "model" | "problem"> {
  readonly solution?: Solution;
  readonly flags: Flags;
}

export function addSimulate(program: Command, invocation: Invocation): void {
  const plugin = namedModel(invocation, "simulate");
  const command = program
    .command("simulate")
    .summary("Play a policy out at random, to see how results vary")
    .description("Plays out the best policy, or the one in --policy, and estimates what it earns.")
    .argument("<file|model>", `${FILE_HELP}; or a name that mdpkit model lists`)
    .addHelpText(
      "after",
      examples(
        "simulate examples/inventory.csv --horizon 52 --runs 2000 --seed 7",
        "simulate examples/machine.csv --criterion average --policy examples/machine-policy.csv",
        "simulate inventory --demand poisson:6 --horizon 20",
      ),
    )
    .action(async (name: string, flags: Flags) =>
      play(
        await (name === plugin?.name ? ofModel(plugin, flags, invocation) : ofFile(name, flags, invocation)),
        invocation,
      ),
    );
  if (plugin) addFlags(command, parameterFlags(plugin), "Parameters:");
  addFlags(command, simulationFlags(), "Simulation:");
  addFlags(command, [...problemFlags(), ...goalFlags()], "Problem:");
  addFlags(command, fileFlags(), "Input:");
  addFlags(command, solverFlags(), "Solver:");
}

function simulationFlags(): Option[] {
  return [
    new Option("--runs <n>", "Independent runs; by default 1,000, or 100 for an average").argParser(asWholeNumber(2)),
    new Option("--steps <n>", "The most decisions in a run").argParser(asWholeNumber(1)),
    new Option("--warm-up <n>", "For an average: first decisions that do not count").argParser(asWholeNumber(0)),
    new Option("--seed <n>", "One seed gives one result; by default 1").argParser(asWholeNumber(0)),
    new Option("--confidence <level>", "Of the interval; by default 0.95").argParser(asNumber),
    new Option("--path-length <n>", "Decisions of the first run to keep; by default 100").argParser(asWholeNumber(0)),
    new Option("--out <file>", "Write the result as .json, or the first run as .csv"),
  ];
}

async function ofFile(file: string, flags: Flags, invocation: Invocation): Promise<Subject> {
  const { model, problem } = await posedFrom(file, flags, invocation);
  await checkResultFile(flags.out, invocation, [".csv", ".json"]);
  if (problem.policy) return { model, problem, flags };
  const solution = await withSolverProgress(invocation.terminal, (onProgress) =>
    invocation.registry.solve(model, problem, { ...solveOptionsFrom(flags), onProgress }),
  );
  return { model, problem, solution, flags };
}

async function ofModel(plugin: ModelPlugin, parsed: Flags, invocation: Invocation): Promise<Subject> {
  const { buildModel, solve } = invocation.registry;
  const { parameters, problem, flags } = await modelInputFrom(plugin, parsed, invocation);
  await checkResultFile(flags.out, invocation, [".csv", ".json"]);
  const solution = await withSolverProgress(invocation.terminal, async (onProgress) => {
    const options = { ...solveOptionsFrom(flags), onProgress };
    const built = await buildModel(plugin.name, parameters, problem, options);
    checkObjective(plugin, built.model.objective, flags);
    return solve(built.model, built.problem, options);
  });
  return { model: solution.model, problem: solution.problem, solution, flags };
}

async function play({ model, problem, solution, flags }: Subject, invocation: Invocation): Promise<void> {
  const { runs, steps, warmUp, seed, confidence, pathLength, out } = flags;
  const result = await withProgress(invocation.terminal, "Simulating", () =>
    simulate(model, problem, solution ?? problem.policy ?? {}, { runs, steps, warmUp, seed, confidence, pathLength }),
  );
  const objective = solution && (solution.objective ?? solution.value(model.state(0)));
  const data = (): object => ({ version: RESULT_VERSION, ...result, objective, errorBound: solution?.errorBound });
  const files = out ? [{ name: out, text: isJsonFile(out) ? [jsonText(data()), "\n"] : pathCsv(result) }] : [];
  await invocation.write(files);
  invocation.reply({
    data,
    text: () => [...simulationReport(result, objective), ...describeWritten(files)],
    warnings: result.warnings,
  });
  if (solution) requireConverged(invocation, solution, flags.maxIterations);
}
