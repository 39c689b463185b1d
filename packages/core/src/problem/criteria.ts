import type { Criterion, GainCriterion, Problem } from "./types.js";

export const criteria: readonly Criterion[] = [
  "finite-horizon",
  "discounted",
  "total",
  "average",
  "bias",
  "n-discount",
  "blackwell",
];

/** The fields that belong to some criteria only. */
export const CRITERIA_OF_FIELD = {
  horizon: ["finite-horizon"],
  discount: ["finite-horizon", "discounted"],
  discountRate: ["discounted"],
  order: ["n-discount"],
} satisfies Partial<Record<keyof Problem, Criterion[]>> as Record<string, Criterion[]>;

/** Whether the criterion answers with `gain` and `bias`, not `values`. */
export function isGainCriterion(criterion: Criterion): criterion is GainCriterion {
  return criterion !== "finite-horizon" && criterion !== "discounted" && criterion !== "total";
}

/**
 * Lays `overrides`, such as flags, over a file's or a model's usual problem. Where they name no criterion, a horizon
 * means `finite-horizon` and a discount alone `discounted`. What the new criterion has no use for is dropped.
 */
export function mergeProblems(usual: Problem, overrides?: Partial<Problem>): Problem;
export function mergeProblems(usual?: Partial<Problem>, overrides?: Partial<Problem>): Partial<Problem>;
export function mergeProblems(usual: Partial<Problem> = {}, overrides: Partial<Problem> = {}): Partial<Problem> {
  const before = impliedCriterion(usual);
  const criterion = impliedCriterion(overrides, before) ?? before;
  const stillApplies = ([field]: [string, unknown]): boolean =>
    criterion === before ||
    !criterion ||
    !Object.hasOwn(CRITERIA_OF_FIELD, field) ||
    CRITERIA_OF_FIELD[field].includes(criterion);
  const entries = [
    ...Object.entries(usual).filter(stillApplies),
    ...Object.entries(overrides),
    ["criterion", criterion],
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function impliedCriterion(problem: Partial<Problem>, before?: Criterion): Criterion | undefined {
  if (problem.criterion !== undefined) return problem.criterion;
  if (problem.horizon !== undefined) return "finite-horizon";
  if (problem.discount !== undefined) return before === "finite-horizon" ? before : "discounted";
  if (problem.discountRate !== undefined) return "discounted";
  if (problem.order !== undefined) return "n-discount";
  return problem.until !== undefined || problem.reach !== undefined ? "total" : undefined;
}
