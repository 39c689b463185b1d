/**
 * The fast way to a good rule, on the hope that the best gain is the same everywhere. Nothing here needs the model's
 * graph or its classes, and nothing is taken on trust: it gives up when the span of Lv − v stops falling.
 */
import { centre } from "@mdpkit/bellman";
import type { Steps } from "@mdpkit/core";
import type { Kernel } from "@mdpkit/kernel";
import { evaluateBySteps, evaluateBySystem } from "../rounds/evaluation.js";
import { Improvement } from "../rounds/improvement.js";
import { createIterate } from "../rounds/iterate.js";

export interface Approach {
  readonly choices: Uint32Array;
  readonly values: Float64Array;
  /** No state's gain is above this. */
  readonly ceiling: number;
  readonly stopped: boolean;
}

/** How far an evaluation cuts the span. */
const CUT = 200;
/** A solve discounts its correction by a leak, which keeps it regular on any chain and shrinks as the rule settles. */
const LEAK = { first: 1e-3, least: 1e-9, fall: 3 };
/** Iterations that may pass before the span halves, while the rule changes widely and once it does not. */
const PATIENCE = { changing: 30, steady: 3 };
/** The share of the states that may change their choice in a steady rule. */
const STEADY_SHARE = 1e-3;

export function* approach(kernel: Kernel, epsilon: number, start?: Float64Array): Steps<Approach> {
  const iterate = createIterate(kernel, 1, start);
  const improvement = new Improvement(iterate);
  let [mark, waited, leak, wanted] = [Infinity, 0, LEAK.first, Infinity];
  for (;;) {
    centre(kernel, iterate.values);
    const change = improvement.sweep(wanted <= epsilon / 4);
    const [span, rounding] = [change.max - change.min, kernel.roundingError(change)];
    const stopped = yield { errorBound: span + 2 * rounding, measures: { span } };

    if (span < mark / 2) [mark, waited] = [span, 0];
    else waited += 1 / (improvement.changedShare <= STEADY_SHARE ? PATIENCE.steady : PATIENCE.changing);
    if (stopped || waited > 0.99 || !(span > Math.max(epsilon / 2, 4 * rounding))) {
      const last = improvement.plainChange();
      const ceiling = last.max + kernel.roundingError(last);
      return { choices: iterate.rule.slice(), values: iterate.values.slice(), ceiling, stopped };
    }

    wanted = Math.max(Math.min(span, mark) / CUT, epsilon / 4);
    if (yield* evaluateBySteps(iterate, wanted)) continue;
    yield* evaluateBySystem({ ...iterate, discount: 1 - leak }, wanted);
    leak = Math.max(LEAK.least, leak / LEAK.fall);
  }
}
