// The discounted value of a stationary rule (6.1): the solution of (I − λP)v = r. For any v, the value is within
// ‖r + λPv − v‖/(1 − λ) of it. That residual is found in twice the precision and solved for in turn, so the bound is
// little more than the rounding of the values themselves.
import type { Rule, Work } from "@mdpkit/core";
import { advantages, type Kernel, UNIT_ROUNDOFF } from "@mdpkit/kernel";

/** The value of a rule, which may randomise, under the kernel's rewards, with a proved bound on its error. */
export function* discountedValues(
  kernel: Kernel,
  rule: Rule,
  discount: number,
): Work<{ values: Float64Array; errorBound: number; roundingFloor: number }> {
  const chain = kernel.chain(rule);
  try {
    const system = chain.system(discount);
    const values = new Float64Array(kernel.stateCount);
    yield* system.solve(chain.rewards, values);

    const residual = preciseResidual(kernel, rule, values, discount);
    const [correction, next] = [kernel.vector(), kernel.vector()];
    chain.rewards.set(residual.figures);
    yield* system.solve(chain.rewards, correction);
    const change = chain.step(correction, discount, next);

    let size = 0;
    for (let state = 0; state < values.length; state++) {
      values[state] += correction[state];
      size = Math.max(size, Math.abs(values[state]));
    }
    const rounding = residual.error + 2 * residual.mostChoices * kernel.roundingError(change);
    const roundingFloor = rounding / (1 - discount) + UNIT_ROUNDOFF * size;
    const errorBound = (roundingFloor + Math.max(-change.min, change.max) / (1 - discount)) * (1 + 8 * UNIT_ROUNDOFF);
    return { values, errorBound, roundingFloor };
  } finally {
    chain.close();
  }
}

function preciseResidual(
  { rows, rewards, stateCount }: Kernel,
  { choices, weights }: Rule,
  values: Float64Array,
  discount: number,
): { figures: Float64Array; error: number; mostChoices: number } {
  const precise = advantages({ ...rows, rewards }, values, discount);
  const figures = new Float64Array(stateCount);
  let [largest, mostChoices] = [0, 1];
  for (let state = 0; state < stateCount; state++) {
    const from = weights ? rows.stateOffsets[state] : choices[state];
    const to = weights ? rows.stateOffsets[state + 1] : from + 1;
    let [size, count] = [0, 0];
    for (let choice = from; choice < to; choice++) {
      const weight = weights?.[choice] ?? 1;
      if (weight === 0) continue;
      figures[state] += weight * precise.advantages[choice];
      size += weight * Math.abs(precise.advantages[choice]);
      count++;
    }
    largest = Math.max(largest, size);
    mostChoices = Math.max(mostChoices, count);
  }
  // The weights, too, miss a sum of 1 by a few roundings each.
  return { figures, error: precise.error + (4 * mostChoices + 2) * UNIT_ROUNDOFF * largest, mostChoices };
}
