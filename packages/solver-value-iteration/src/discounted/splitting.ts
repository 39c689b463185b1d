/**
 * Gauss-Seidel, Jacobi and over-relaxed value iteration (6.3.3): v ← v + ω(Tv − v), where T is the operator of a
 * regular splitting. T contracts by λ or better towards v*, so the norm rule holds; a plain sweep gives the bound.
 */
import { asIterate, type DiscountedRun, DiscountedStop, type RoughAnswer } from "@mdpkit/bellman";
import type { Steps } from "@mdpkit/core";
import type { ValueIterationOptions } from "../options.js";

/** The iterations for which a relaxation is tried before it is judged. */
const TRIAL = 10;

export function* iterateBySplitting(run: DiscountedRun, options: ValueIterationOptions): Steps<RoughAnswer> {
  const { kernel, discount, start } = run;
  const { splitting = "plain", extrapolate = true } = options;
  const [isInPlace, solveSelfLoops] = [splitting.startsWith("gauss-seidel"), splitting.endsWith("jacobi")];
  const [values, next, rule] = [kernel.vector(start), kernel.vector(start), kernel.rule()];
  const stop = new DiscountedStop(run, "splitting");
  let { relaxation = 1 } = options;
  for (let iteration = 0, before = Infinity; ; iteration++) {
    const change = kernel.relax(isInPlace ? next : values, discount, next, rule, { solveSelfLoops });
    if (yield* stop.isDue(change, { relaxation })) break;
    if (iteration % TRIAL === 0) {
      // The book's 1.2 to 1.4 can diverge. Wherever ω does worse than ω = 1 is sure to, it moves towards 1.
      const norm = Math.max(-change.min, change.max);
      if (norm > discount ** TRIAL * before) relaxation = relaxation < 1.05 ? 1 : (1 + relaxation) / 2;
      before = norm;
    }
    kernel.combine(next, relaxation, next, 1 - relaxation, values);
    values.set(next);
  }
  const answer = stop.answer(next, rule);
  return extrapolate ? answer : asIterate(answer, next);
}
