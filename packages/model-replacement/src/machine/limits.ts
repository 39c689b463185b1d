import { type Solution, toNumber } from "@mdpkit/core";
import { UPKEEP, type Upkeep } from "./machine.js";

/** The control limits of one period. Each is `null` where the policy never does that. */
export interface ControlLimits {
  /** Replace at or beyond this wear. */
  readonly replaceAt: number | null;
  /** Repair from this wear, until `replaceAt`. */
  readonly repairAt: number | null;
}

type MachineSolution = Solution<number, Upkeep>;

/** Undefined where upkeep does not grow more thorough with wear, even allowing for ties and unreached levels. */
export function readLimits(solution: MachineSolution, epoch: number): ControlLimits | undefined {
  const { model } = solution;
  const states = Array.from({ length: model.stateCount }, (_, level) => model.state(level));
  const taken = states.map((state) => solution.actionProbabilities(state, epoch));
  if (taken.some(({ length }) => length > 1)) return undefined;
  const chosen = taken.map(([{ action }]) => action as Upkeep);
  const asChosen = fit(states, (level) => [chosen[level]]);
  if (asChosen) return asChosen;
  const reached = solution.problem.horizon ? undefined : reachedLevels(solution);
  return fit(states, (level) =>
    reached && !reached.has(level) ? UPKEEP : [chosen[level], ...equallyGood(solution, level, epoch)],
  );
}

/** Takes the mildest upkeep allowed at each level that is no milder than the last. */
function fit(states: readonly number[], allowed: (level: number) => readonly Upkeep[]): ControlLimits | undefined {
  const firsts = new Map<Upkeep, number>();
  let rank = 0;
  for (const [level, state] of states.entries()) {
    const options = allowed(level);
    while (rank < UPKEEP.length && !options.includes(UPKEEP[rank])) rank++;
    if (rank === UPKEEP.length) return undefined;
    if (!firsts.has(UPKEEP[rank])) firsts.set(UPKEEP[rank], state);
  }
  return { replaceAt: firsts.get("replace") ?? null, repairAt: firsts.get("repair") ?? null };
}

function reachedLevels({ model, problem, rule }: MachineSolution): Set<number> {
  const reached = new Set(Object.keys(problem.initial ?? {}).map(model.indexOfName));
  for (const level of reached) {
    const choice = rule.choices[level];
    for (const next of model.targets.subarray(model.choiceOffsets[choice], model.choiceOffsets[choice + 1]))
      reached.add(next);
  }
  return reached;
}

function equallyGood(solution: MachineSolution, level: number, epoch: number): Upkeep[] {
  const { model, problem, rule, bias, values } = solution;
  if (problem.policy) return [];
  if (problem.horizon) return solution.optimalActions(model.state(level), epoch) as Upkeep[];
  const [later, discount] = [(bias ?? values) as Float64Array, toNumber(problem.discount ?? 1)];
  const worthOf = (choice: number): number => {
    let sum = model.rewards[choice];
    for (let t = model.choiceOffsets[choice]; t < model.choiceOffsets[choice + 1]; t++) {
      sum += discount * model.probabilities[t] * later[model.targets[t]];
    }
    return sum;
  };
  const best = worthOf(rule.choices[level]);
  const [first, end] = model.stateOffsets.subarray(level, level + 2);
  return Array.from({ length: end - first }, (_, i) => first + i)
    .filter((choice) => Math.abs(worthOf(choice) - best) <= 1e-12 * (1 + Math.abs(best)))
    .map((choice) => model.action(level, choice) as Upkeep);
}
