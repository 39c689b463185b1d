import { breathe, type Report, type Rule, type Solution } from "@mdpkit/core";

/** Reads something off the rule of each epoch, or off the only rule. */
export async function readEpochs<T>(solution: Solution, read: (rule: Rule) => T, signal?: AbortSignal): Promise<T[]> {
  const { epochs, problem } = solution;
  if (!epochs) return [read(solution.rule)];
  const readings = [];
  for (let epoch = 1; epoch <= Number(problem.horizon); epoch++) {
    if (epoch % 64 === 0) await breathe(signal);
    readings.push(read(epochs(epoch).rule));
  }
  return readings;
}

/** The first position from which every flag is set and before which none is; nothing if the flags are mixed. */
export function switchPoint(flags: readonly boolean[]): number | undefined {
  const first = flags.indexOf(true);
  if (first < 0) return flags.length;
  return flags.includes(false, first) ? undefined : first;
}

/** What every report takes from its solution. `isPlain` says whether the summary could state the policy. */
export function reportOn<D>(solution: Solution, summary: string, details: D, isPlain: boolean): Report<D> {
  const { objective, errorBound, converged, warnings, problem } = solution;
  const lead = problem.policy === undefined ? "" : "This is the given policy, which may not be the best. ";
  return {
    summary: lead + summary,
    details,
    objective,
    errorBound,
    converged,
    solution,
    warnings,
    needsTable: !isPlain,
  };
}
