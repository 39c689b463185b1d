// Gets past the rounding floor of a sweep, which is about |v|/(1 − λ) roundings. With r + λPv − v as its rewards, the
// model keeps its optimal policies and has the values v* − v. Those are tiny, and so is their rounding.
import type { Answer, Steps } from "@mdpkit/core";
import { advantages, type Kernel, UNIT_ROUNDOFF } from "@mdpkit/kernel";

type Discounted = Answer & { values: Float64Array };

/**
 * Improves an answer, to within a few roundings of its values at best. `solve` is to solve the kernel's model, whose
 * rewards are changed meanwhile, from values of 0 to the error that it is given.
 */
export function* refineDiscounted(
  kernel: Kernel,
  rough: Discounted,
  discount: number,
  epsilon: number,
  solve: (epsilon: number) => Steps<Discounted>,
): Steps<Discounted> {
  const rewards = kernel.rewards.slice();
  const shaped = advantages({ ...kernel.rows, rewards }, rough.values, discount);
  const size = rough.values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const rounding = (2 * shaped.error) / (1 - discount) + UNIT_ROUNDOFF * size;

  kernel.rewards.set(shaped.advantages);
  const fine = yield* solve(Math.max(epsilon - rounding, 0) / 4);
  kernel.rewards.set(rewards);

  // The advantages' own relative error, 2 roundings of each, is less than a sweep's allowance: count that twice.
  const floor = fine.roundingFloor ?? 0;
  const errorBound = (fine.errorBound + floor + rounding) * (1 + 8 * UNIT_ROUNDOFF);
  if (!(errorBound < rough.errorBound)) return rough;
  const values = fine.values.map((correction, state) => rough.values[state] + correction);
  return { rule: fine.rule, values, errorBound, roundingFloor: 2 * floor + rounding };
}
