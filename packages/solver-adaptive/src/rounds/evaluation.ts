// Two ways to move `values` towards the value of `rule`, until the span of a step's change is `wanted`.
import type { Work } from "@mdpkit/core";
import type { Iterate } from "./iterate.js";

/** About what a short Krylov solve costs with its set-up, in steps of the rule's operator. */
const SYSTEM_COST = 50;
/** The rate of convergence is read off this many steps. */
const WINDOW = 3;

/** Modified policy iteration. Returns false, with `next` one step on from `values`, if that would take too long. */
export function* evaluateBySteps(
  { chain, discount, values, next, rule, counts }: Iterate,
  wanted: number,
): Work<boolean> {
  chain.load(rule);
  const spans: number[] = [];
  for (let [from, to] = [next, values]; ; [from, to] = [to, from]) {
    const { min, max } = chain.step(from, discount, to);
    const span = max - min;
    counts.evaluationSteps++;
    if (span <= wanted) {
      if (to !== values) values.set(to);
      return true;
    }
    if (spans.push(span) > WINDOW && to === next) {
      const rate = Math.log(spans[spans.length - 1 - WINDOW] / span) / WINDOW;
      if (Math.log(span / wanted) > SYSTEM_COST * rate || spans.length > 2 * SYSTEM_COST) return false;
    }
    if (chain.entryCount > 10_000) yield;
  }
}

/** Goes on from where the steps gave up, by solving for what the values lack. */
export function* evaluateBySystem(
  { kernel, chain, discount, values, next, counts }: Iterate,
  wanted: number,
): Work<void> {
  const { min, max } = kernel.change(values, next);
  // A constant in the residual only shifts the values, which are centred anyway.
  kernel.combine(next, 1, next, -1, values, -(min + max) / 2);
  const system = chain.system(discount);
  const residual = yield* system.solve(next, next, { tolerance: wanted / 2 });
  counts.systems++;
  counts.krylovSteps = system.krylovSteps;
  // Should the solve have failed, the steps have still made the progress of modified policy iteration.
  if (residual <= (max - min) / 2) kernel.combine(values, 1, values, 1, next);
}
