/**
 * Finds the charge on unmet demand at which a fill rate is just met, with solves that have no constraint and are far
 * quicker than those that have. It keeps a rule that meets the target and one that does not, charges the price at
 * which they tie, and lets the best rule at that price replace one of them, until none beats them.
 */
import type { Evaluate } from "./evaluate-orders.js";

/** For each state. */
type Orders = readonly number[];

export interface ServiceSearch {
  /** The most unmet demand allowed. */
  readonly target: number;
  /** 1 where the model's figure is a cost, and -1 where it is a profit. */
  readonly sign: number;
  /** The rule that meets the most demand. */
  readonly fullest: Orders;
  bestAt(penalty: number): Promise<Orders>;
  evaluate(orders: Orders): Evaluate;
}

const MOST_ROUNDS = 60;

/** The rules that the best policy mixes; just `fullest` where even that misses the target. */
export async function rulesToMix({ target, sign, fullest, bestAt, evaluate }: ServiceSearch): Promise<Orders[]> {
  const measure = async (orders: Orders): Promise<{ orders: Orders; cost: number; unmet: number }> => {
    const figure = evaluate(orders);
    return { orders, cost: sign * (await figure()), unmet: await figure("unmet") };
  };
  let generous = await measure(fullest);
  if (generous.unmet > target) return [fullest];
  let mean = await measure(await bestAt(0));
  if (mean.unmet <= target) return [mean.orders];
  for (let round = 1; ; round++) {
    const penalty = Math.max(0, (generous.cost - mean.cost) / (mean.unmet - generous.unmet));
    const found = await measure(await bestAt(penalty));
    const saving = mean.cost - found.cost + penalty * (mean.unmet - found.unmet);
    if (saving <= 1e-9 * (Math.abs(mean.cost) + penalty * mean.unmet) || round === MOST_ROUNDS) {
      return [mean.orders, generous.orders, found.orders];
    }
    if (found.unmet <= target) generous = found;
    else mean = found;
  }
}
