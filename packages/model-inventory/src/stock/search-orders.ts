/**
 * Offering every order in every state takes memory that grows with the cube of demand. So a large shop is solved
 * with a few orders on offer, and every other is priced against that solution: those that would do better join, until
 * none would. The solution then meets the full model's optimality equation as closely as it meets its own. Under a
 * fill rate, orders are priced with unmet demand charged at the constraint's shadow price (column generation).
 */
import type { ModelContext, Problem, Solution } from "@mdpkit/core";
import { buildModel, everyOrder, type Offers, signOf } from "./build-model.js";
import type { Dynamics, InventoryState } from "./dynamics.js";
import { roughLevels } from "./estimates.js";
import { evaluateOrders } from "./evaluate-orders.js";
import { lookahead } from "./lookahead.js";
import { rulesToMix } from "./price-service.js";
import type { Shop } from "./shop.js";

export type InventorySolution = Solution<InventoryState, number>;

export interface Found {
  readonly solution: InventorySolution;
  /** The solution's own bound, widened to cover the orders that were not on offer. */
  readonly errorBound: number;
}

/** Up to this many transitions, one solve with every order is quicker than several with a few. */
const SMALL = 150_000;

export async function searchOrders(
  shop: Shop,
  dynamics: Dynamics,
  problem: Problem,
  context: ModelContext,
): Promise<Found> {
  const solve = async (offers: Offers, posed: Problem, penalty?: number): Promise<Found> => {
    const solution = await context.solve(buildModel(shop, dynamics, offers, penalty), posed);
    return { solution, errorBound: solution.errorBound };
  };
  const isSmall = dynamics.fullSize <= (shop.fillRate === undefined ? SMALL : SMALL / 10);
  if (isSmall || context.problem.constraints?.length || context.options.exact)
    return solve(everyOrder(dynamics), problem);
  if (problem.policy) return solve(ordersOf(problem.policy, dynamics), problem);

  let offers = firstOffers(shop, dynamics);
  const { constraints, ...free } = problem;
  const improve = async (penalty: number): Promise<Found & { grew: boolean }> => {
    for (let grew = false; ; grew = true) {
      const { solution } = await solve(offers, free, penalty);
      const priced = offerBetter(shop, dynamics, offers, solution, penalty);
      if (!priced.grew) return { solution, errorBound: priced.errorBound, grew };
    }
  };
  if (!constraints?.length) return improve(0);

  const mixed = await rulesToMix({
    target: constraints[0].max as number,
    sign: signOf(shop),
    fullest: offers.map((_, state) => dynamics.top - dynamics.position(state)),
    bestAt: async (penalty) => {
      const { model, rule } = (await improve(penalty)).solution;
      return Array.from(rule.choices, (choice, state) => model.action(state, choice) as number);
    },
    evaluate: (orders) => evaluateOrders(shop, dynamics, orders, free, context),
  });
  offers = offers.map(([least], state) => {
    const orders = [least];
    for (const rule of mixed) offer(orders, rule[state]);
    return orders;
  });
  for (;;) {
    const { solution, errorBound } = await solve(offers, problem);
    const priced = await improve(Math.abs(solution.constraints?.[0].shadowPrice ?? 0));
    if (!priced.grew) return { solution, errorBound: Math.max(errorBound, priced.errorBound) };
  }
}

function firstOffers(shop: Shop, dynamics: Dynamics): Offers {
  const levels = roughLevels(shop);
  return Array.from({ length: dynamics.states.stateCount }, (_, state) => {
    const { safe, usual } = levels[Math.floor(state / dynamics.perSeason)];
    const [position, least] = [dynamics.position(state), dynamics.leastOrder(state)];
    const orders = [least];
    if (position < safe) offer(orders, Math.min(usual, dynamics.top) - position);

    return orders;
  });
}

/** Adds each state's cheapest order where it beats those on offer. Where none does, the bound is the full model's. */
function offerBetter(
  shop: Shop,
  dynamics: Dynamics,
  offers: Offers,
  solution: Solution,
  penalty: number,
): { grew: boolean; errorBound: number } {
  const { model, problem, rule } = solution;
  let [grew, missed, regret] = [false, 0, 0];
  for (let epoch = problem.horizon ?? 1; epoch >= 1; epoch--) {
    const { cost, cheapestOrders, rounding } = lookahead(shop, dynamics, solution, epoch, penalty);
    for (const [state, order] of cheapestOrders().entries()) {
      const least = cost(state, order);
      // A gain can be right while a state that is never visited is wrong, which would misprice the orders into it.
      if (solution.bias)
        regret = Math.max(regret, cost(state, model.action(state, rule.choices[state]) as number) - least);
      if (offers[state].includes(order)) continue;
      const saving = Math.min(...offers[state].map((offered) => cost(state, offered))) - least;
      missed = Math.max(missed, saving);
      if (saving <= rounding) continue;
      offer(offers[state], order);
      // The season's lowest state gets the same level, so that no set of states earns a gain of its own.
      offer(offers[state - (state % dynamics.perSeason)], dynamics.position(state) + order - dynamics.floor);
      grew = true;
    }
  }
  if (solution.bias) return { grew, errorBound: Math.max(solution.errorBound, regret) };
  return { grew, errorBound: solution.errorBound + missed * (problem.horizon ?? 1 / (1 - shop.discount)) };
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
