import {
  actionName,
  breathe,
  createTask,
  MdpError,
  type Model,
  type Numeric,
  nameRule,
  quote,
  type ReportedRule,
  requireAtMost,
} from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { type Piece, traceOptimalRules } from "./trace.js";

export interface BreakpointOptions {
  /** The least discount to look at. By default 0. */
  readonly from?: Numeric;
  /** The greatest, below 1. By default 0.9999. */
  readonly to?: Numeric;
  readonly signal?: AbortSignal;
}

/** A range of discounts, ends included, over which one policy is optimal. */
export interface DiscountInterval {
  readonly from: number;
  readonly to: number;
  readonly policy: ReportedRule;
  /** Where it differs from the policy of the interval before, by name. */
  readonly changes: readonly { readonly state: string; readonly before: string; readonly after: string }[];
}

export interface DiscountBreakpoints {
  readonly summary: string;
  /** The discounts at which the optimal policy changes, in rising order. */
  readonly breakpoints: readonly number[];
  readonly intervals: readonly DiscountInterval[];
}

/** Each choice has a power series. */
const MOST_CHOICES = 1_000_000;

/** Finds every discount at which the optimal policy changes, and the policies between them. */
export async function discountBreakpoints(model: Model, options: BreakpointOptions = {}): Promise<DiscountBreakpoints> {
  if (model?.time && model.time !== "discrete") {
    throw new MdpError("unsupported", `Breakpoints need a discrete-time model, and this one is ${model.time}.`);
  }
  const taskAt = (discount: Numeric): ReturnType<typeof createTask> =>
    createTask(model, { criterion: "discounted", discount });
  const [{ discount: from, model: maximised }, { discount: to }] = [
    taskAt(options.from ?? 0),
    taskAt(options.to ?? 0.9999),
  ];
  if (from > to)
    throw new MdpError("invalid-problem", `The discounts run from ${from} to ${to}. Put the lesser first.`);
  requireAtMost(model.rewards.length, MOST_CHOICES, "choices for breakpoints", "Solve at a few discounts instead.");

  const work = withKernel(maximised, {}, (kernel) => traceOptimalRules(kernel, from, to));
  try {
    for (;;) {
      await breathe(options.signal);
      const step = work.next();
      if (step.done) return report(model, step.value, to);
    }
  } finally {
    work.return([]);
  }
}

function report(model: Model, pieces: readonly Piece[], end: number): DiscountBreakpoints {
  const intervals = pieces.map(({ from, choices }, k): DiscountInterval => {
    const earlier = pieces[k - 1]?.choices ?? choices;
    const changes = [...choices.keys()]
      .filter((state) => choices[state] !== earlier[state])
      .map((state) => ({
        state: model.stateName(state),
        before: actionName(model, state, earlier[state]) as string,
        after: actionName(model, state, choices[state]) as string,
      }));
    let policy: ReportedRule | undefined;
    return {
      from,
      to: pieces[k + 1]?.from ?? end,
      changes,
      get policy(): ReportedRule {
        policy ??= nameRule(model, model, { choices });
        return policy;
      },
    };
  });
  return { summary: summarise(intervals), breakpoints: intervals.slice(1).map(({ from }) => from), intervals };
}

function summarise(intervals: readonly DiscountInterval[]): string {
  const last = intervals[intervals.length - 1];
  const range = `from ${intervals[0].from} to ${last.to}`;
  if (intervals.length === 1) return `One policy is optimal at every discount ${range}.`;
  const [{ state, before, after }] = last.changes;
  const times = intervals.length === 2 ? "once" : `${intervals.length - 1} times`;
  const where = `${intervals.length === 2 ? "At" : "The last change is at"} ${Number(last.from.toPrecision(6))}`;
  const change = `state ${quote(state)} goes from ${quote(before)} to ${quote(after)}`;
  return `As the discount rises ${range}, the optimal policy changes ${times}. ${where}${intervals.length === 2 ? "," : ", where"} ${change}.`;
}
