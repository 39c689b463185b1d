import { type Chart, formatAmount, isGainCriterion, quote, quoteList, type Solution } from "@mdpkit/core";
import type { Arm } from "./arms.js";
import type { Indexing } from "./indexing.js";
import type { Reversal } from "./whittle.js";

export interface BanditDetails {
  /** The arms to work now. Left out where there is neither an index policy nor a solved product model. */
  readonly work?: readonly string[];
  /** This and the next three, under the discounted criterion only. */
  readonly indexKind?: "gittins" | "whittle";
  /** By arm and state, as reward a period. An arm that is not indexable has none. */
  readonly indices?: Readonly<Record<string, Readonly<Record<string, number>>>>;
  readonly indexable?: boolean;
  /** By arm, the proof that it is not indexable. */
  readonly reversals?: Readonly<Record<string, Reversal>>;
  /** What the index policy earns from the start, where that is known. */
  readonly indexPolicyValue?: number;
  /** Where the product model was solved: its number of states. */
  readonly productStates?: number;
}

export interface Findings {
  readonly arms: readonly Arm[];
  readonly indexing?: Indexing;
  /** Of the product model. */
  readonly solution?: Solution;
  readonly indexPolicyValue?: number;
  readonly errorBound: number;
}

/** Whether the index policy is what the report recommends, rather than the product model's table. */
export function followsIndices({ indexing, solution, indexPolicyValue, errorBound }: Findings): boolean {
  if (!indexing?.chooser || solution?.problem.policy) return false;
  return !solution || (solution.objective as number) - (indexPolicyValue as number) <= 2 * errorBound;
}

export function detailsOf(findings: Findings): BanditDetails {
  const { arms, indexing, solution, indexPolicyValue } = findings;
  const named = <T>(entry: (arm: number) => T | undefined): Record<string, T> =>
    Object.fromEntries(arms.flatMap(({ name }, arm) => (entry(arm) === undefined ? [] : [[name, entry(arm) as T]])));
  return {
    work: firstWork(findings),
    ...(indexing && {
      indexKind: indexing.kind,
      indices: named((arm) => {
        const { indices } = indexing.byArm[arm];
        return indices && Object.fromEntries(arms[arm].states.map((state, s) => [state, indices[s]]));
      }),
      indexable: indexing.chooser !== undefined,
      ...(!indexing.chooser && { reversals: named((arm) => indexing.byArm[arm].reversal) }),
    }),
    indexPolicyValue,
    productStates: solution?.model.stateCount,
  };
}

function firstWork(findings: Findings): string[] | undefined {
  const { arms, indexing, solution } = findings;
  if (followsIndices(findings)) return indexing?.chooser?.(arms.map(({ start }) => start)).map((arm) => arms[arm].name);
  return solution && ([solution.action(arms.map(({ states, start }) => states[start]))].flat() as string[]);
}

export function summarise(findings: Findings, { work = [], reversals = {} }: BanditDetails): string {
  const { arms, indexing, solution, indexPolicyValue } = findings;
  const kind = indexing?.kind === "gittins" ? "Gittins" : "Whittle";
  const now = `Work on ${quoteList(work)} in ${quote(arms.map(({ states, start }) => states[start]).join(", "))}`;
  if (followsIndices(findings)) {
    const highest = work.length === 1 ? "the arm whose state has" : `the ${work.length} arms whose states have`;
    const rule = `In each period work on ${highest} the highest ${kind} index: to begin with, ${quoteList(work)}.`;
    if (indexPolicyValue === undefined) return `${rule} That is a rule of thumb here, and may not be optimal.`;
    return `${rule} That is optimal from the start, and worth ${formatAmount(indexPolicyValue)}.`;
  }
  const sentences = Object.entries(reversals)
    .slice(0, 1)
    .map(
      ([arm, { state, restsAt, worksAt }]) =>
        `The arm ${quote(arm)} is not indexable: in state ${quote(state)} it should rest for a subsidy of ` +
        `${restsAt.toPrecision(6)}, yet work for one of ${worksAt.toPrecision(6)}.`,
    );
  if (!solution) return `${sentences[0]} So there is no index policy; use check to solve the product model.`;
  const worth = `${formatAmount(solution.objective as number)}${isGainCriterion(solution.criterion) ? " a period" : ""}`;
  if (solution.problem.policy) sentences.push(`The given policy is worth ${worth}.`);
  else sentences.push(`${now}, and elsewhere follow the table; that is worth ${worth}.`);
  if (indexPolicyValue !== undefined)
    sentences.push(`Following the ${kind} indices earns ${formatAmount(indexPolicyValue)}.`);
  return sentences.join(" ");
}

export function chartsOf({ indices }: BanditDetails): Chart[] {
  if (!indices) return [];
  const points = Object.entries(indices).flatMap(([arm, byState]) =>
    Object.entries(byState).map(([state, y]) => ({ x: `${arm}: ${state}`, y, group: arm })),
  );
  points.sort((a, b) => b.y - a.y);
  return [
    {
      type: "bar",
      title: "Priority of each state",
      xLabel: "Arm and state",
      yLabel: "Index",
      groupLabel: "Arm",
      points,
    },
  ];
}
