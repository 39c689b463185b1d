import type { Kernel } from "@mdpkit/kernel";

/**
 * After a sweep of `values` that gave `best` and `greedy`, changes `rule` only where it is beaten by more than
 * rounding, and returns in how many states. Switching on a tie can cycle, or trade a way out for a loop.
 */
export function adoptBetterChoices(
  kernel: Kernel,
  rule: Uint32Array,
  values: Float64Array,
  discount: number,
  { best, greedy }: { readonly best: Float64Array; readonly greedy: Uint32Array },
): number {
  const tolerance = 2 * kernel.roundingError(kernel.change(values, best));
  let changes = 0;
  for (let state = 0; state < rule.length; state++) {
    if (rule[state] === greedy[state]) continue;
    if (best[state] - kernel.choiceValue(rule[state], values, discount) <= tolerance) continue;
    rule[state] = greedy[state];
    changes++;
  }
  return changes;
}
