import { formatAmount, type Report, type Solution } from "@mdpkit/core";
import { type Solved, viewOf } from "./cut-off.js";
import type { Queue } from "./queue.js";

/** A queue's rule; for a finite horizon, the first period's. */
export type QueueDetails<Rule> = Rule & {
  /** Where no capacity was given: the number of jobs at which the model ends. */
  readonly cutOff?: number;
  /** For each period of a finite horizon. */
  readonly periods?: readonly Rule[];
};

export function report<Rule extends object>(queue: Queue<Rule>, solved: Solved): Report<QueueDetails<Rule>> {
  const { solution, room, drift } = solved;
  const { horizon, policy } = solution.problem;
  const readings = Array.from({ length: horizon ?? 1 }, (_, i) => queue.read(viewOf(queue, solved, i + 1)));
  const [first] = readings;
  const periods = readings.map(({ rule }) => rule);
  const change = periods.findIndex((rule) => JSON.stringify(rule) !== JSON.stringify(first.rule));
  const span = change > 1 ? `periods 1 to ${change}` : "period 1";
  const sentences = [
    policy !== undefined && "This is the given policy, which may not be the best.",
    first.summary,
    change > 0 && `That is for ${span} of ${horizon}; the details have the later rules.`,
    outcome(queue, solution),
  ];
  return {
    summary: sentences.filter(Boolean).join(" "),
    details: {
      ...first.rule,
      ...(queue.capacity === undefined && { cutOff: room }),
      ...(horizon !== undefined && { periods }),
    },
    objective: solution.objective,
    errorBound: drift === undefined ? solution.errorBound : Infinity,
    converged: solution.converged && drift === undefined,
    solution,
    needsTable: first.needsTable === true,
    warnings: [...solution.warnings, ...cutOffWarnings(queue, solved)],
    charts: () => queue.charts(viewOf(queue, solved)),
  };
}

function outcome(queue: Queue<unknown>, { model, problem, objective }: Solution): string {
  const { criterion, horizon, initial = {} } = problem;
  const amount = formatAmount(objective as number);
  const result = queue.describe?.(amount) ?? `${model.objective === "max" ? "earns" : "costs"} ${amount}`;
  if (criterion === "average")
    return `In the long run that ${result} ${queue.isDiscrete ? "a period" : "per unit of time"}.`;
  const start = initial[queue.start] === 1 ? "From an empty system" : "From the start given";
  return `${start} that ${result} ${criterion === "discounted" ? "in present value" : `over ${horizon} periods`}.`;
}

function cutOffWarnings({ capacity }: Queue<unknown>, { room, drift, solution }: Solved): string[] {
  const cut = `The queue is cut off at ${room} jobs`;
  if (drift !== undefined) {
    const effect = Number.isFinite(drift)
      ? `halving that moves the objective by ${drift.toPrecision(3)}`
      : "that could not be checked";
    return [
      `${cut}, and ${effect}. The figures are for a queue with that capacity; give the real one if there is one.`,
    ];
  }
  if (capacity !== undefined || solution.problem.policy === undefined) return [];
  return [`${cut}, which is enough for the best policy. If yours lets it grow that long, its figure is affected.`];
}
