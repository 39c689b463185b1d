/**
 * The fast way to a good rule, on the hope that the best gain is the same everywhere. Nothing here needs the model's
 * graph or its classes, and nothing is taken on trust: it gives up when the span of Lv − v stops falling.
 */
import { centre } from "@mdpkit/bellman";
import type { Steps, Work } from "@mdpkit/core";
import type { Chain, Kernel } from "@mdpkit/kernel";

export interface Approach {
  readonly choices: Uint32Array;
  readonly values: Float64Array;
  /** No state's gain is above this. */
  readonly ceiling: number;
  readonly stopped: boolean;
}

/** How far an evaluation cuts the span: by steps of the chain, and by a linear solve. */
const STEP_CUT = 300;
const SOLVE_CUT = 100;
/** Steps are worth it while three of them halve the span. */
const SPELL = 3;
/** A solve discounts its correction by a leak, which keeps it regular on any chain and shrinks as the rule settles. */
const LEAK = { first: 1e-3, least: 1e-9, fall: 3 };
/** Iterations that may pass before the span halves, while the rule changes widely and once it does not. */
const PATIENCE = { changing: 30, steady: 3 };

export function* approach(kernel: Kernel, epsilon: number, start?: Float64Array): Steps<Approach> {
  const [values, next, rule] = [kernel.vector(start), kernel.vector(), kernel.rule()];
  const previous = rule.slice();
  const chain = kernel.chain();
  let [ceiling, mark, waited, leak] = [Infinity, Infinity, 0, 0];
  for (;;) {
    centre(kernel, values);
    const change = kernel.sweep(values, 1, next, rule);
    const [span, rounding] = [change.max - change.min, kernel.roundingError(change)];
    if (change.max + rounding < ceiling) ceiling = change.max + rounding;
    const stopped = yield { errorBound: span + 2 * rounding, measures: { span } };

    const isSteady = countChanges(previous, rule) <= kernel.stateCount / 1000;
    if (span < mark / 2) [mark, waited] = [span, 0];
    else waited += 1 / (isSteady ? PATIENCE.steady : PATIENCE.changing);
    if (stopped || waited > 0.99 || !(span > Math.max(epsilon / 2, 4 * rounding))) {
      return { choices: rule.slice(), values: values.slice(), ceiling, stopped };
    }

    chain.load(rule);
    if (leak === 0) {
      if (!(yield* evaluateBySteps(chain, next, values, Math.max(span / STEP_CUT, epsilon / 4)))) leak = LEAK.first;
      continue;
    }
    kernel.combine(next, 1, next, -1, values, -(change.min + change.max) / 2);
    yield* chain.system(1 - leak).solve(next, next, { tolerance: Math.min(span, mark) / SOLVE_CUT });
    if (Number.isFinite(centre(kernel, next))) kernel.combine(values, 1, values, 1, next);
    leak = Math.max(LEAK.least, leak / LEAK.fall);
  }
}

/** Applies the rule's operator to `from` until the span is down to `goal`, and says whether it got there fast. */
function* evaluateBySteps(chain: Chain, from: Float64Array, result: Float64Array, goal: number): Work<boolean> {
  for (let steps = 0, before = Infinity; ; steps++) {
    const { min, max } = chain.step(from, 1, result);
    if (max - min <= goal) return true;
    if (steps % SPELL === 0) {
      if (!(max - min < before / 2)) return false;
      before = max - min;
    }
    from.set(result);
    yield;
  }
}

/** Counts where the rule differs from the one before, which it then replaces. */
function countChanges(previous: Uint32Array, rule: Uint32Array): number {
  let count = 0;
  for (let state = 0; state < rule.length; state++) if (previous[state] !== rule[state]) count++;
  previous.set(rule);
  return count;
}
