import type { Solution } from "@mdpkit/core";
import { signOf } from "./build-model.js";
import { type Dynamics, expectedNext, orderCost } from "./dynamics.js";
import type { Shop } from "./shop.js";

/** What each order costs now and later, given a solution's values, whether or not the solved model offered it. */
export interface Lookahead {
  /** Costs that differ by less than this may be rounding apart. */
  readonly rounding: number;
  cost(state: number, order: number): number;
  /** For each state. */
  cheapestOrders(): Uint32Array;
}

export function lookahead(shop: Shop, dynamics: Dynamics, solution: Solution, epoch: number, penalty = 0): Lookahead {
  const sign = signOf(shop);
  const later = valuesAfter(solution, epoch).map((value) => sign * shop.discount * value);
  const running = (state: number, order: number): number =>
    dynamics.cost(state, order) + penalty * dynamics.unmet(state, order) + expectedNext(dynamics, later, state, order);
  const waiting = later.map((_, state) => running(state, 0));
  const cost = (state: number, order: number): number =>
    orderCost(shop, order) +
    (dynamics.ordersRaiseStock || order === 0 ? waiting[state + order] : running(state, order));

  const cheapestOrders = (): Uint32Array => {
    const cheapest = new Uint32Array(later.length);
    for (let state = later.length - 1, above = 0; state >= 0; state--) {
      const room = dynamics.top - dynamics.position(state);
      if (room === 0) continue;
      let order = 1;
      let least = cost(state, 1);
      // Where an order only raises the stock, the best level is the next one up, or the best from there.
      const [from, to] = dynamics.ordersRaiseStock && room > 1 ? [above + 1, above + 1] : [2, room];
      for (let other = from; other <= to; other++) {
        const candidate = cost(state, other);
        if (candidate < least) [order, least] = [other, candidate];
      }
      above = order;
      if (dynamics.leastOrder(state) > 0 || least < waiting[state]) cheapest[state] = order;
    }
    return cheapest;
  };
  const scale = waiting.reduce((most, value) => Math.max(most, Math.abs(value)), shop.fixedCost);
  return { rounding: 16 * Number.EPSILON * scale, cost, cheapestOrders };
}

function valuesAfter({ model, problem, epochs, values, bias }: Solution, epoch: number): Float64Array {
  if (problem.horizon === undefined) return (bias ?? values) as Float64Array;
  if (epochs && epoch < problem.horizon) return epochs(epoch + 1).values;
  return model.terminalRewards ?? new Float64Array(model.stateCount);
}
