/**
 * The turnpike horizon n* (6.8): with more than n* decisions left, every best action of the finite-horizon problem is
 * optimal for the infinite one. Value iteration from the terminal rewards finds it, and may end once λγ·sp(v* − vⁿ) is
 * below c, the least that any action loses (6.8.6).
 */
import {
  breathe,
  createTask,
  MdpError,
  type Model,
  type Numeric,
  type ReportedRule,
  type Solve,
  type SolveOptions,
} from "@mdpkit/core";
import { advantages, type Change, Kernel } from "@mdpkit/kernel";
import { spanContraction } from "./contraction.js";

export interface TurnpikeOptions extends Pick<SolveOptions, "signal" | "threads"> {
  readonly discount: Numeric;
}

export interface Turnpike {
  readonly summary: string;
  /** n*: how many decisions at the end of a long horizon may call for other actions. */
  readonly horizon: number;
  /** Upper bounds on it: from the first sweep's span (6.8.1), and from the span of v* − v⁰ (6.8.5). */
  readonly bounds: { readonly fromFirstSweep: number; readonly fromValues: number };
  /** An optimal policy for the infinite horizon. */
  readonly policy: ReportedRule;
  /** Whether it is the only one. If not, the best first action may alternate between them for ever. */
  readonly isUnique: boolean;
  /** c: the least that an action which is not optimal loses, when taken once. Infinity where there is none. */
  readonly leastLoss: number;
  /** γ, or for a large model an upper bound on it. */
  readonly contraction: number;
}

export async function turnpike(solve: Solve, model: Model, options: TurnpikeOptions): Promise<Turnpike> {
  if (model?.time && model.time !== "discrete") {
    throw new MdpError("unsupported", `A turnpike needs a discrete-time model, and this one is ${model.time}.`);
  }
  const { signal, threads } = options ?? {};
  const problem = { criterion: "discounted", discount: options?.discount } as const;
  const { model: rows, discount } = createTask(model, problem);
  // Ties must be told from small losses, so the values are found as closely as rounding allows.
  const optimum = await solve(model, problem, { signal, threads, epsilon: Number.MIN_VALUE });
  const best = optimum.values.map((value) => (model.objective === "min" ? -value : value));
  const size = best.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const tie = 4 * optimum.errorBound + 16 * Number.EPSILON * size;
  const leads = advantages(rows, best, discount).advantages;
  const leastLoss = leads.reduce((least, lead) => (-lead > tie ? Math.min(least, -lead) : least), Infinity);
  const isUnique = leads.reduce((count, lead) => count + Number(-lead <= tie), 0) === model.stateCount;
  const contraction = spanContraction(rows);
  const rate = discount * contraction;

  // With the leads as its rewards, the model has the values vⁿ − v*, which shrink with no floor of rounding.
  const kernel = new Kernel(rows, { threads });
  try {
    const gap = kernel.vector(best.map((value, state) => (rows.terminalRewards?.[state] ?? 0) - value));
    const [next, others, rule] = [kernel.vector(), kernel.vector(), kernel.rule()];
    const optimal = kernel.choiceVector(leads.map((lead) => (-lead > tie ? -Infinity : 0)));
    const worse = kernel.choiceVector(leads.map((lead) => (-lead > tie ? lead : -Infinity)));
    const sweepOver = (rewards: Float64Array, result: Float64Array): Change => {
      kernel.rewards.set(rewards);
      return kernel.sweep(gap, discount, result, rule);
    };
    let [horizon, bounds] = [0, { fromFirstSweep: 0, fromValues: 0 }];
    for (let n = 0; leastLoss < Infinity; n++) {
      const { minValue, maxValue } = sweepOver(optimal, next);
      sweepOver(worse, others);
      for (let state = 0; state < next.length; state++) {
        if (others[state] >= next[state] - tie / 2) horizon = n + 1;
        next[state] = Math.max(next[state], others[state]);
      }
      if (n === 0) {
        const { min, max } = kernel.change(gap, next);
        const firstSweep = (discount / (1 - discount)) * (max - min);
        const stepsFrom = (span: number): number => stepsUntilBelow(leastLoss - tie / 2, span, rate);
        bounds = { fromFirstSweep: stepsFrom(firstSweep), fromValues: stepsFrom(maxValue - minValue) };
      }
      if (rate * (maxValue - minValue) < leastLoss - tie / 2) break;
      kernel.combine(gap, 1, next, 0, next, -next[0]);
      await breathe(signal);
    }
    const summary = summarise(horizon, isUnique);
    return { summary, horizon, bounds, policy: optimum.policy, isUnique, leastLoss, contraction };
  } finally {
    kernel.close();
  }
}

/** One more than the whole part of log(target/span)/log(rate), where that is positive. */
function stepsUntilBelow(target: number, span: number, rate: number): number {
  return 1 + (span > target && rate > 0 ? Math.floor(Math.log(target / span) / Math.log(rate)) : 0);
}

function summarise(horizon: number, isUnique: boolean): string {
  const when =
    horizon === 0
      ? "However few decisions are left"
      : `With more than ${horizon} decision${horizon === 1 ? "" : "s"} left`;
  return isUnique
    ? `${when}, it is best to follow the optimal policy of the infinite horizon.`
    : `${when}, every best action is optimal for the infinite horizon too. Which of the tied ones is best may vary.`;
}
