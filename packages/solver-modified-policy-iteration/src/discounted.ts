/**
 * Modified policy iteration (6.5): take the rule greedy for v, and apply its operator m + 1 times. Order 0 is value
 * iteration. From a start with Lv ≥ v the iterates rise to v*, with Gauss-Seidel steps too (theorems 6.5.5 and 6.5.9).
 * The bound is that of value iteration (6.6.3).
 */
import { asIterate, type DiscountedRun, DiscountedStop, type RoughAnswer, sweeper } from "@mdpkit/bellman";
import type { Steps, Work } from "@mdpkit/core";
import type { Change } from "@mdpkit/kernel";
import type { ModifiedPolicyIterationOptions } from "./options.js";
import { evaluatePartly, normOf, spanOf } from "./partial-evaluation.js";

export function* iterateDiscounted(run: DiscountedRun, options: ModifiedPolicyIterationOptions): Steps<RoughAnswer> {
  const { kernel, discount, start } = run;
  const { gaussSeidel = "none", stopping = "span", extrapolate = true, elimination } = options;
  let [values, next] = [kernel.vector(start), kernel.vector()];
  const [rule, chain] = [kernel.rule(), kernel.chain()];
  const bellman = sweeper(kernel, discount, elimination);
  const stop = new DiscountedStop(run, gaussSeidel === "both" ? "splitting" : stopping);
  const sizeOf = gaussSeidel === "none" && stopping === "span" ? spanOf : normOf;

  // Plain steps converge from anywhere, as a constant passes through them. Others need Lv ≥ v, which this shift gives.
  if (gaussSeidel !== "none") {
    kernel.combine(values, 1, values, 0, values, kernel.sweep(values, discount, next, rule).min / (1 - discount));
  }
  const swap = (change: Change): Change => {
    [values, next] = [next, values];
    return change;
  };
  const improve = (): Change =>
    gaussSeidel === "both" ? kernel.relax(values, discount, values, rule) : swap(bellman.sweep(values, next, rule));
  const step = (): Change =>
    gaussSeidel === "none" ? swap(chain.step(values, discount, next)) : chain.step(values, discount, values);
  function* evaluate(iteration: number, improvement: Change): Work<void> {
    chain.load(rule);
    stop.spend(yield* evaluatePartly(options, iteration, improvement, sizeOf, step));
  }

  for (let iteration = 1; ; iteration++) {
    const improvement = improve();
    if (yield* stop.isDue(improvement, bellman.measures)) {
      bellman.restore();
      const answer = stop.answer(values, rule);
      if (extrapolate) return answer;
      if (stop.wasTold) yield* evaluate(iteration, improvement);
      return asIterate(answer, values);
    }
    yield* evaluate(iteration, improvement);
  }
}
