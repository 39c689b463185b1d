// The tests of 4.7.3 and 6.11.2 for a monotone optimal policy. They are sufficient, not necessary.
import { actionName, MdpError, type Model, quote, type Stage, stageAt } from "@mdpkit/core";
import {
  commonActionCount,
  type Difference,
  differenceOf,
  firstDifference,
  mixedDifference,
  tailDifference,
} from "./differences.js";

/** How something moves as the states go up, in the order in which the model lists states and actions. */
export type Trend = "nondecreasing" | "nonincreasing";

/** "Rewards" are the model's own figures, so costs where it minimises; "tails" are the chances q(k | s, a). */
export type MonotonicityCondition =
  | "commonActions"
  | `${"rewards" | "terminal"}${"Nondecreasing" | "Nonincreasing"}`
  | `${"rewards" | "tails"}${"Superadditive" | "Subadditive"}`
  | "tailsNondecreasing";

export interface Monotonicity {
  /** The trend of some optimal rule, at every epoch, where the tests prove one. */
  readonly policy?: Trend;
  /** The trend of the optimal values, where the tests prove one. */
  readonly values?: Trend;
  /** Each condition that fails, with the first place where it does. Without common actions no other is tried. */
  readonly failures: Failures;
}

type Failures = Partial<Record<MonotonicityCondition, string>>;

/** Probabilities typed in decimals, or summed by a model, are rarely equal to the last place. */
const TOLERANCE_IN_ROUNDINGS = 64;

/** Tests whether a model is sure to have a monotone optimal policy. One that varies by epoch needs a `horizon`. */
export function monotonicity(model: Model, { horizon }: { readonly horizon?: number } = {}): Monotonicity {
  if (model.time !== "discrete") throw new MdpError("unsupported", "The monotonicity tests need discrete time.");
  const failures: Failures = {};
  if (!model.epochs) testStage(model, model, failures, "");
  else if (horizon === undefined || !Number.isInteger(horizon) || horizon < 1) {
    throw new MdpError("invalid-problem", "The model varies by epoch. Give a horizon: a whole number, 1 or more.");
  } else {
    for (let epoch = 1; epoch <= horizon; epoch++) {
      testStage(model, stageAt(model, epoch), failures, `, at epoch ${epoch}`);
    }
  }
  if (failures.commonActions) return { failures };
  for (let state = 1; model.terminalRewards && state < model.stateCount; state++) {
    const step = differenceOf(model.terminalRewards, firstDifference(state, 1));
    record(failures, step, () => statesAround(model, state), "terminalNondecreasing", "terminalNonincreasing");
  }
  return { ...conclusions(model, failures), failures };
}

function testStage(model: Model, stage: Stage, failures: Failures, when: string): void {
  const actions = commonActionCount(stage);
  if (actions === undefined) {
    failures.commonActions ??= `the states do not all list the same actions${when}`;
    return;
  }
  for (let choice = actions; choice < stage.rewards.length; choice++) {
    const state = Math.floor(choice / actions);
    const name = (of: number): string => quote(actionName(stage, state, of));
    const under = (): string => `${statesAround(model, state)}, under ${name(choice)}${when}`;
    const step = firstDifference(choice, actions);
    record(failures, differenceOf(stage.rewards, step), under, "rewardsNondecreasing", "rewardsNonincreasing");
    record(failures, tailDifference(stage, step), under, "tailsNondecreasing");
    if (choice % actions === 0) continue;
    const across = (): string => `${statesAround(model, state)}, under ${name(choice - 1)} and ${name(choice)}${when}`;
    const mixed = mixedDifference(choice, actions);
    record(failures, differenceOf(stage.rewards, mixed), across, "rewardsSuperadditive", "rewardsSubadditive");
    record(failures, tailDifference(stage, mixed), across, "tailsSuperadditive", "tailsSubadditive");
  }
}

function record(
  failures: Failures,
  { above, below, rounding }: Difference,
  place: () => string,
  neverBelow: MonotonicityCondition,
  neverAbove?: MonotonicityCondition,
): void {
  const tolerance = TOLERANCE_IN_ROUNDINGS * rounding;
  if (below > tolerance) failures[neverBelow] ??= place();
  if (neverAbove && above > tolerance) failures[neverAbove] ??= place();
}

function statesAround(model: Model, state: number): string {
  return `from state ${quote(model.stateName(state - 1))} to ${quote(model.stateName(state))}`;
}

/** Proposition 4.7.3, and theorems 4.7.4 and 4.7.5 with their mirror images. */
function conclusions({ objective }: Model, failures: Failures): Pick<Monotonicity, "policy" | "values"> {
  const hold = (...conditions: MonotonicityCondition[]): boolean => conditions.every((name) => !failures[name]);
  const rise = hold("rewardsNondecreasing", "tailsNondecreasing", "terminalNondecreasing");
  const fall = hold("rewardsNonincreasing", "tailsNondecreasing", "terminalNonincreasing");
  const [tailsSuper, tailsSub] = [hold("tailsSuperadditive"), hold("tailsSubadditive")];
  const superadditive = hold("rewardsSuperadditive") && ((rise && tailsSuper) || (fall && tailsSub));
  const subadditive = hold("rewardsSubadditive") && ((rise && tailsSub) || (fall && tailsSuper));
  const policy = objective === "max" ? trendOf(superadditive, subadditive) : trendOf(subadditive, superadditive);
  return { policy, values: trendOf(rise, fall) };
}

function trendOf(rises: boolean, falls: boolean): Trend | undefined {
  if (rises) return "nondecreasing";
  return falls ? "nonincreasing" : undefined;
}
