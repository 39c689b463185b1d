import type { Task } from "@mdpkit/core";

/** One side of a constraint, as `costs · x ≤ bound`. */
export interface Limit {
  /** For each choice; negated, like the bound, where the constraint is from below. */
  readonly costs: Float64Array;
  readonly bound: number;
}

export interface NamedLimit extends Limit {
  readonly name: string;
  /** Its place among the task's constraints. */
  readonly constraint: number;
  /** 1 for a `max`, and -1 for a `min`. */
  readonly sign: number;
}

export function limitsOf({ model, constraints }: Task): NamedLimit[] {
  return constraints.flatMap(({ cost: name, min, max }, constraint) => {
    const costs = model.costs.get(name) as Float64Array;
    const side = (sign: number, bound?: number): NamedLimit[] =>
      bound === undefined ? [] : [{ name, constraint, sign, bound: sign * bound, costs: costs.map((c) => sign * c) }];
    return [...side(1, max), ...side(-1, min)];
  });
}

/** The rewards less each limit's costs at its price. Rounded up, they make an upper bound that is a proof. */
export function lagrangian(
  rewards: Float64Array,
  limits: readonly Limit[],
  prices: readonly number[],
  roundUp = false,
): Float64Array {
  const allowance = roundUp ? (limits.length + 1) * Number.EPSILON : 0;
  return rewards.map((reward, choice) => {
    let [net, size] = [reward, Math.abs(reward)];
    for (let k = 0; k < limits.length; k++) {
      const charge = prices[k] * limits[k].costs[choice];
      net -= charge;
      size += Math.abs(charge);
    }
    return net + allowance * size;
  });
}
