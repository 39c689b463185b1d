// A chain that forgets its start within a few steps needs neither its classes nor a linear system.
import type { Work } from "@mdpkit/core";
import type { Change, Kernel } from "@mdpkit/kernel";

/** The span must halve in this many steps, on average over a few such spells. */
const HALVING_STEPS = 3;
const SPELLS = 3;

export interface Mixed {
  readonly gain: number;
  readonly bias: Float64Array;
  readonly error: number;
}

/** Relative value iteration on one rule, then powers of P for P*h. Nothing, unless both settle fast. */
export function* evaluateByMixing(
  kernel: Kernel,
  choices: Uint32Array,
  tolerance: number,
  start?: Float64Array,
): Work<Mixed | undefined> {
  const chain = kernel.chain(choices);
  const [values, next] = [kernel.vector(start), kernel.vector()];
  try {
    const last = yield* settle(kernel, tolerance, () => {
      const change = chain.step(values, 1, next);
      kernel.combine(values, 1, next, 0, next, -next[0]);
      return { change, least: change.min, most: change.max };
    });
    if (!last) return undefined;
    const bias = values.slice();
    const limit = yield* settle(kernel, 10 * tolerance, () => {
      const change = chain.expect(values, next);
      values.set(next);
      return { change, least: change.minValue, most: change.maxValue };
    });
    if (!limit) return undefined;
    for (let state = 0; state < bias.length; state++) bias[state] -= limit.middle;
    return { gain: last.middle, bias, error: last.error };
  } finally {
    chain.close();
  }
}

/** Steps until the interval that each step gives has closed. */
function* settle(
  kernel: Kernel,
  tolerance: number,
  step: () => { change: Change; least: number; most: number },
): Work<{ middle: number; error: number } | undefined> {
  for (let steps = 0, before = Infinity; ; steps++) {
    const { change, least, most } = step();
    const [span, rounding] = [most - least, kernel.roundingError(change)];
    if (span <= Math.max(tolerance, rounding)) return { middle: least + span / 2, error: span + 2 * rounding };
    if (steps % (HALVING_STEPS * SPELLS) === 0) {
      if (!(span < before / 2 ** SPELLS)) return undefined;
      before = span;
    }
    yield;
  }
}
