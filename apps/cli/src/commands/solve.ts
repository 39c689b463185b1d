import { comparePolicy } from "@mdpkit/analysis";
import { resultJson } from "@mdpkit/formats";
import type { Command } from "commander";
import { FILE_HELP, type FileFlags, fileFlags, posedFrom } from "../flags/file.js";
import { addFlags, examples } from "../flags/help.js";
import {
  checkResultFile,
  describeWritten,
  epochWarnings,
  type OutputFlags,
  outputFlags,
  resultFiles,
} from "../flags/output.js";
import { goalFlags, type ProblemFlags, policyFrom, problemFlags } from "../flags/problem.js";
import { type SolverFlags, solveOptionsFrom, solverFlags } from "../flags/solver.js";
import type { Invocation } from "../invocation.js";
import { withSolverProgress } from "../progress.js";
import { comparisonData, comparisonReport } from "../report/comparison.js";
import { requireConverged, solutionReport } from "../report/solution.js";

type Flags = FileFlags & ProblemFlags & SolverFlags & OutputFlags;

export function addSolve(program: Command, invocation: Invocation): void {
  const command = program
    .command("solve")
    .description("Find the best policy of a model in a file")
    .argument("<file>", FILE_HELP)
    .addHelpText(
      "after",
      examples(
        "solve examples/inventory.csv --discount 0.95",
        "solve examples/inventory.csv --horizon 12 --all-epochs --out plan.csv",
        "solve examples/inventory.csv --criterion average --initial 0 --constraint 'lost<=0.05'",
        "solve examples/machine.csv --criterion average --compare examples/machine-policy.csv",
      ),
    )
    .action((file: string, flags: Flags) => solveFile(file, flags, invocation));
  addFlags(command, [...problemFlags(), ...goalFlags()], "Problem (overrides the file's):");
  addFlags(command, fileFlags(), "Input:");
  addFlags(command, solverFlags(), "Solver:");
  addFlags(command, outputFlags(), "Output:");
}

async function solveFile(file: string, flags: Flags, invocation: Invocation): Promise<void> {
  const { solve } = invocation.registry;
  const { model, problem } = await posedFrom(file, flags, invocation);
  const present = await policyFrom(flags.compare, invocation);
  await checkResultFile(flags.out, invocation);

  const { solution, comparison } = await withSolverProgress(invocation.terminal, async (onProgress) => {
    const options = { ...solveOptionsFrom(flags), onProgress };
    const comparison = present && (await comparePolicy(solve, model, problem, present, options));
    return { comparison, solution: comparison?.optimal ?? (await solve(model, problem, options)) };
  });

  const data = (): object => ({ ...resultJson(solution, flags), comparison: comparison && comparisonData(comparison) });
  const files = resultFiles(flags, solution, data);
  await invocation.write(files);
  invocation.reply({
    data,
    text: () => [
      ...(comparison ? comparisonReport(comparison) : solutionReport(solution, flags.allEpochs)),
      ...describeWritten(files),
    ],
    warnings: [...solution.warnings, ...(comparison?.present.warnings ?? []), ...epochWarnings(flags.policy, solution)],
  });
  requireConverged(invocation, comparison ?? solution, flags.maxIterations);
}
