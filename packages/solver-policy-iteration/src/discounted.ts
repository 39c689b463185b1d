/**
 * Policy iteration (6.4): solve (I − λP)v = r for the rule, improve it in every state, and stop when it repeats.
 * Values rise each time, so it ends at an optimal rule (theorem 6.4.2). The inexact form solves only until the residual
 * is small beside Lv − v, and stops at epsilon. In both, the last improvement proves the bound (6.6.3).
 */
import {
  asIterate,
  centre,
  type DiscountedRun,
  extrapolate,
  type RoughAnswer,
  spanBound,
  type Trend,
} from "@mdpkit/bellman";
import type { Steps, Work } from "@mdpkit/core";
import type { Chain } from "@mdpkit/kernel";
import { Improver } from "./improvement.js";
import { lookingAhead } from "./look-ahead.js";
import type { PolicyIterationOptions } from "./options.js";

const MOST_STATES_IN_FULL = 2000;
/** Iterations without a better bound, where rounding could explain that, after which rules are taken to cycle. */
const MOST_STALLS = 30;

export function* iterateDiscounted(
  run: DiscountedRun,
  options: PolicyIterationOptions,
  trend?: Trend,
): Steps<RoughAnswer> {
  const { kernel, discount, epsilon, start } = run;
  const { evaluation = kernel.stateCount <= MOST_STATES_IN_FULL ? "full" : "inexact" } = options;
  const [values, scratch, chain] = [kernel.vector(start), kernel.vector(), kernel.chain()];
  const improver = new Improver(kernel, discount, trend);
  const rule = improver.firstRule(values);
  const forcing = evaluation === "full" ? 0 : Math.min(0.01, 1 - discount);
  let [share, least, stalls] = [forcing, Infinity, 0];
  const lookAhead = evaluation === "inexact" && !trend ? lookingAhead(run) : undefined;
  for (let iteration = 1; ; iteration++) {
    yield* evaluate(run, chain.load(rule), values, scratch, share);
    const { changes, change } = improver.improve(rule, values);
    const { errorBound = Infinity, roundingFloor = 0 } = change ? spanBound(kernel, change, discount) : {};
    const isFinal = yield { errorBound, measures: { changes, ...(change && { span: change.max - change.min }) } };
    if (errorBound >= least && errorBound <= (16 * roundingFloor) / (1 - discount)) stalls++;
    least = Math.min(least, errorBound);
    const isCloseEnough = errorBound <= Math.max(evaluation === "full" ? 0 : epsilon, 2 * roundingFloor);
    if (isFinal || isCloseEnough || stalls > MOST_STALLS || (changes === 0 && share === 0)) {
      const bound = spanBound(kernel, change ?? improver.searchAll(values), discount);
      const answer = { ...extrapolate(improver.best, improver.greedy, bound), isFinal };
      if (options.extrapolate !== false) return answer;
      kernel.combine(values, 1, values, 0, values, chain.step(values, discount, scratch).min / (1 - discount));
      return asIterate(answer, values);
    }
    share = changes === 0 ? 0 : forcing;
    if (lookAhead && change && changes > 0) yield* lookAhead(iteration, values, change, rule);
  }
}

/**
 * Corrects `values` to those of the chain, until `share` of the residual is left. A constant is left out of them: it
 * changes no improvement, and its rounding would swamp the rest at discounts near 1.
 */
function* evaluate(
  { kernel, discount }: DiscountedRun,
  chain: Chain,
  values: Float64Array,
  scratch: Float64Array,
  share: number,
): Work<void> {
  const system = chain.system(discount);
  // A large correction leaves its own rounding behind, which a second pass removes.
  for (let pass = 0; pass < (share === 0 ? 2 : 1); pass++) {
    const residual = chain.step(values, discount, scratch);
    const [span, rounding] = [residual.max - residual.min, kernel.roundingError(residual)];
    if (span <= rounding) return;
    kernel.combine(scratch, 1, scratch, -1, values, -(residual.min + residual.max) / 2);
    yield* system.solve(scratch, scratch, { tolerance: Math.max(share * span, rounding / 8) });
    kernel.combine(values, 1, values, 1, scratch);
    centre(kernel, values);
  }
}
