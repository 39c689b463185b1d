import type { SolveOptions } from "@mdpkit/core";
import { Option } from "commander";
import { asNumber, asWholeNumber } from "./values.js";

export interface SolverFlags extends Pick<SolveOptions, "epsilon" | "maxIterations" | "threads" | "exact"> {
  readonly solver?: string;
}

export function solverFlags(): Option[] {
  return [
    new Option("--solver <name>", "One that `mdpkit plugins` lists; by default, the best suited"),
    new Option("--epsilon <error>", "The absolute error allowed; by default 1e-6").argParser(asNumber),
    new Option("--exact", "Solve a small model in fractions"),
    new Option("--max-iterations <n>", "Stop early, with the bound reached so far").argParser(asWholeNumber(1)),
    new Option("--threads <n>", "The most threads to use").argParser(asWholeNumber(1)),
  ];
}

export function solveOptionsFrom({ solver, epsilon, exact, maxIterations, threads }: SolverFlags): SolverFlags {
  return { solver, epsilon, exact, maxIterations, threads };
}
