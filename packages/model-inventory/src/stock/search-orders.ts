/**
 * Offering every order in every state takes memory that grows with the cube of demand. So a large shop is solved
 * with a few orders on offer, and every other is priced against that solution: those that would do better join, until
 * none would. The solution then meets the full model's optimality equation as closely as it meets its own. Under a
 * fill rate, orders are priced with unmet demand charged at the constraint's shadow price (column generation).
 */
import type { ModelContext, Problem, Solution } from "@mdpkit/core";
import { buildModel, everyOrder, type Offers } from "./build-model.js";
import type { Dynamics, InventoryState } from "./dynamics.js";
import { roughLevels } from "./estimates.js";
import { lookahead } from "./lookahead.js";
import type { Shop } from "./shop.js";

export type InventorySolution = Solution<InventoryState, number>;

/** Up to this many transitions, one solve with every order is quicker than several with a few. */
const SMALL = 150_000;

export async function searchOrders(
  shop: Shop,
  dynamics: Dynamics,
  problem: Problem,
  context: ModelContext,
): Promise<InventorySolution> {
  const solve = (offers: Offers, posed: Problem, penalty?: number): Promise<InventorySolution> =>
    context.solve(buildModel(shop, dynamics, offers, penalty), posed);
  const isSmall = dynamics.fullSize <= (shop.fillRate === undefined ? SMALL : SMALL / 10);
  if (isSmall || context.problem.constraints?.length || context.options.exact)
    return solve(everyOrder(dynamics), problem);
  if (problem.policy) return solve(ordersOf(problem.policy, dynamics), problem);

  const offers = firstOffers(shop, dynamics);
  const { constraints, ...free } = problem;
  const improve = async (penalty: number): Promise<{ solution: InventorySolution; grew: boolean }> => {
    for (let grew = false; ; grew = true) {
      const solution = await solve(offers, free, penalty);
      if (!offerBetter(shop, dynamics, offers, solution, penalty)) return { solution, grew };
    }
  };
  if (!constraints?.length) return (await improve(0)).solution;
  for (;;) {
    const solution = await solve(offers, problem);
    const { grew } = await improve(Math.abs(solution.constraints?.[0].shadowPrice ?? 0));
    if (!grew) return solution;
  }
}

function firstOffers(shop: Shop, dynamics: Dynamics): Offers {
  const levels = roughLevels(shop);
  return Array.from({ length: dynamics.states.stateCount }, (_, state) => {
    const { safe, usual } = levels[Math.floor(state / dynamics.perSeason)];
    const [position, least] = [dynamics.position(state), dynamics.leastOrder(state)];
    const orders = [least];
    if (position < safe) offer(orders, Math.min(usual, dynamics.top) - position);
    // Always filling up meets any fill rate that can be met.
    if (shop.fillRate !== undefined) offer(orders, dynamics.top - position);
    return orders;
  });
}

/** Adds each state's cheapest order where it beats those on offer, and says whether any did. */
function offerBetter(shop: Shop, dynamics: Dynamics, offers: Offers, solution: Solution, penalty: number): boolean {
  let grew = false;
  for (let epoch = solution.problem.horizon ?? 1; epoch >= 1; epoch--) {
    const { cost, cheapestOrders, rounding } = lookahead(shop, dynamics, solution, epoch, penalty);
    for (const [state, order] of cheapestOrders().entries()) {
      if (offers[state].includes(order)) continue;
      const toBeat = cost(state, order) + rounding;
      if (offers[state].some((offered) => cost(state, offered) <= toBeat)) continue;
      offer(offers[state], order);
      // The season's lowest state gets the same level, so that no set of states earns a gain of its own.
      offer(offers[state - (state % dynamics.perSeason)], dynamics.position(state) + order - dynamics.floor);
      grew = true;
    }
  }
  return grew;
}

function offer(orders: number[], order: number): void {
  if (order <= orders[0] || orders.includes(order)) return;
  orders.push(order);
  orders.sort((a, b) => a - b);
}

/** The orders that a policy names. The solve refuses those that are not allowed. */
function ordersOf(policy: NonNullable<Problem["policy"]>, dynamics: Dynamics): Offers {
  const rules = [policy].flat();
  return Array.from({ length: dynamics.states.stateCount }, (_, state) => {
    const room = dynamics.top - dynamics.position(state);
    const orders = [0];
    // With a second choice, a state that the policy leaves out is refused, not taken to order nothing.
    offer(orders, room);
    for (const rule of rules) {
      const given = rule?.[dynamics.states.stateName(state)] ?? 0;
      const named = (typeof given === "object" ? Object.keys(given) : [given]).map(Number);
      for (const order of named) if (Number.isInteger(order) && order <= room) offer(orders, order);
    }
    return orders;
  });
}
