import type { Chart } from "@mdpkit/core";
import type { Reading, View } from "../queue/queue.js";
import { pairsUpTo, upTo } from "../queue/tabulate.js";
import { list, RANDOMISES } from "../queue/words.js";

export type Lengths = [first: number, second: number];

export interface RoutingRule {
  /** The queue that gets a job when both are empty. */
  readonly preferred: "first" | "second";
  /**
   * For 0, 1, 2, … jobs in the other queue: the length of the preferred one from which jobs go to the other. Null where
   * the policy has no such curve.
   */
  readonly switchAt: readonly number[] | null;
}

/** The points of the curve that a sentence lists. */
const SPOKEN = 5;

export function lengthsName([first, second]: Lengths): string {
  return `${first} and ${second}`;
}

/** The lengths at which there is a choice that the cut-off cannot have swayed. */
function trusted({ top, isCut }: View): Lengths[] {
  return isCut ? pairsUpTo(top, top).filter(([a, b]) => a + b <= top) : pairsUpTo(top - 1, top - 1);
}

export function readRouting(view: View, areAlike: boolean): Reading<RoutingRule> {
  const states = trusted(view);
  const sent = (lengths: Lengths): string => view.action(lengthsName(lengths));
  const [preferred, other] = sent([0, 0]) === "first" ? (["first", "second"] as const) : (["second", "first"] as const);
  const table = (summary: string): Reading<RoutingRule> => ({
    summary,
    rule: { preferred, switchAt: null },
    needsTable: true,
  });
  if (states.some((lengths) => view.chance(lengthsName(lengths), sent(lengths)) < 1)) return table(RANDOMISES);

  // By the other queue's length, and then the preferred one's: whether the job goes to the other.
  const rows = upTo(view.top).map((): boolean[] => []);
  for (const lengths of states) {
    const [own, others] = preferred === "first" ? lengths : [lengths[1], lengths[0]];
    rows[others][own] = sent(lengths) === other;
  }
  const firsts = rows.map((row) => (row.includes(true) ? row.indexOf(true) : Infinity));
  const isCurve = rows.every((row, i) => !row.includes(false, firsts[i]) && (i === 0 || firsts[i] >= firsts[i - 1]));
  if (!isCurve) return table("No one curve divides the jobs between the two queues; the table shows where they go.");

  const switchAt = firsts.filter(Number.isFinite);
  const rule = { preferred, switchAt };
  if (areAlike && states.every(([a, b]) => a === b || sent([a, b]) === (a < b ? "first" : "second"))) {
    return { summary: "Send each job to the shorter queue, or to either on a tie.", rule };
  }
  const opening = `Send each job to the ${preferred} queue`;
  if (switchAt.length === 0) {
    const extent = view.isCut
      ? `with up to ${view.top} jobs inside, which is as far as was checked`
      : "while it has room";
    return { summary: `${opening} ${extent}.`, rule, isOpen: view.isCut };
  }
  const spoken = switchAt.slice(0, SPOKEN);
  const curve = `with ${list(upTo(spoken.length - 1), "or")} jobs in the ${other}, use that once the ${preferred} holds ${list(spoken, "or")}`;
  const inTurn = spoken.length > 1 ? " respectively" : "";
  const rest = switchAt.length > SPOKEN ? " (the details go further)" : "";
  const beyond = !view.isCut && rest === "" ? `, and otherwise when the ${preferred} is full` : "";
  return {
    summary: `${opening} unless it is too long: ${curve}${inTurn}${rest}${beyond}.`,
    rule,
    isOpen: view.isCut && switchAt.length < 2,
  };
}

export function routingChart(view: View): Chart {
  return {
    type: "heatmap",
    title: "Where to send a job",
    xLabel: "Jobs in the first queue",
    yLabel: "Jobs in the second queue",
    groupLabel: "Queue",
    points: trusted(view)
      .filter((lengths) => Math.max(...lengths) <= 40)
      .map(([x, y]) => ({ x, y, group: view.action(lengthsName([x, y])) })),
  };
}
