/**
 * Returns a test of whether the rules shown to it have begun to repeat, which only rounding can cause. It keeps one
 * rule, renewed at every power of two (Brent's method).
 */
export function cycleDetector(): (rule: Uint32Array) => boolean {
  let [kept, count]: [Uint32Array | undefined, number] = [undefined, 0];
  return (rule) => {
    if (kept?.every((choice, state) => choice === rule[state])) return true;
    count++;
    if ((count & (count - 1)) === 0) kept = rule.slice();
    return false;
  };
}
