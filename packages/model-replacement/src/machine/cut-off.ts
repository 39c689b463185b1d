import type { ModelContext, Problem, Solution } from "@mdpkit/core";
import { type Machine, MOST_LEVELS, machineModel, type Upkeep } from "./machine.js";

export interface Solved {
  readonly solution: Solution<number, Upkeep>;
  readonly warnings: readonly string[];
}

const FIRST_CUT_OFF = 16;

/**
 * Solves with wear stopped at some level, doubled until that cannot move the answer. It cannot where the figures are
 * constant from there on, or where they only get worse and the last level is already replaced.
 */
export async function solveMachine(machine: Machine, posed: Problem, context: ModelContext): Promise<Solved> {
  const { levelSize, settled, beyond, repair } = machine;
  const problem = { ...posed, initial: posed.initial ?? { [machine.start * levelSize]: 1 } };
  const solveTo = (worst: number): Promise<Solved["solution"]> => context.solve(machineModel(machine, worst), problem);
  if (machine.worst !== undefined) return { solution: await solveTo(machine.worst), warnings: [] };

  const highest = (rule: object): number =>
    Object.keys(rule ?? {}).reduce((most, name) => Math.max(most, Math.floor(Number(name) / levelSize) || 0), 0);
  const named = [problem.initial, problem.policy ?? []].flat().reduce((most, rule) => Math.max(most, highest(rule)), 0);
  const isHarmless = (solution: Solved["solution"], worst: number): boolean =>
    worst >= settled &&
    ((beyond === "constant" && !repair) ||
      ((beyond !== "safer" || !!problem.policy) && alwaysReplaces(solution, worst * levelSize)));
  const warning = (worst: number): string[] => [
    `Wear is cut off at ${worst * levelSize}, where the equipment is still kept, and that may move the answer.`,
  ];
  if (problem.policy) {
    const solution = await solveTo(named);
    return { solution, warnings: isHarmless(solution, named) ? [] : warning(named) };
  }

  // Cut-offs within reach of one repair look alike, so they would agree for no good reason.
  const pastRepair = repair ? Math.min(settled + repair.levels + machine.wear.length, MOST_LEVELS - 1) : 0;
  let before: Solution | undefined;
  for (let worst = Math.max(named, settled, pastRepair, beyond === "constant" ? 1 : FIRST_CUT_OFF); ; worst *= 2) {
    const solution = await solveTo(worst);
    const stable = before !== undefined && agree(before, solution);
    if (isHarmless(solution, worst) || (stable && !mayPayLater(machine, worst))) return { solution, warnings: [] };
    if (2 * worst >= MOST_LEVELS) return { solution, warnings: stable ? [] : warning(worst) };
    before = solution;
  }
}

/**
 * Figures that keep getting worse may make replacement pay far beyond a cut-off that seems not to matter, unless the
 * equipment all but surely fails first.
 */
function mayPayLater({ beyond, failureChance }: Machine, worst: number): boolean {
  if (beyond !== "riskier") return beyond === "dearer";
  let survival = 1;
  for (let level = 0; level < worst; level++) survival *= 1 - failureChance(level);
  return survival > 1e-12;
}

function alwaysReplaces(solution: Solved["solution"], state: number): boolean {
  for (let epoch = 1; epoch <= (solution.problem.horizon ?? 1); epoch++) {
    if (solution.actionProbabilities(state, epoch).some(({ action }) => action !== "replace")) return false;
  }
  return true;
}

function agree(first: Solution, second: Solution): boolean {
  const gap = Math.abs(Number(first.objective) - Number(second.objective));
  return gap <= first.errorBound + second.errorBound + 1e-11 * Math.abs(Number(second.objective));
}
