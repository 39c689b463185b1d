import type { ModelContext } from "@mdpkit/core";
import { signOf } from "./build-model.js";
import type { Solved } from "./cut-offs.js";
import { type Evaluate, evaluateOrders } from "./evaluate-orders.js";
import { isPlain, type OrderRule } from "./read-rules.js";
import type { InventorySolution } from "./search-orders.js";
import type { Shop } from "./shop.js";

/** A plain rule close to the best policy, which meets any fill rate and leaves nothing to chance. */
export interface SimpleOrderRule {
  readonly reorderPoint: number;
  readonly orderUpTo: number;
  readonly objective: number;
  readonly fillRate?: number;
}

type EvaluateRule = (reorderPoint: number, orderUpTo: number) => Evaluate;

/** The search for a cheaper rule evaluates about this many transitions at most. */
const MOST_WORK = 2_000_000;
const MOVES = [
  [0, -1],
  [-1, -1],
  [-1, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

export function fillRateOf({ meanDemand }: Shop, unmet: number): number {
  return meanDemand === 0 ? 1 : 1 - unmet / meanDemand;
}

/** Where the best policy is the same in every period but is no (s, S) rule: one near it, evaluated. */
export async function simplify(
  shop: Shop,
  { dynamics, solution }: Solved,
  rules: readonly OrderRule[],
  context: ModelContext,
): Promise<SimpleOrderRule | undefined> {
  const [{ reorderPoint, levels, exceptions = [] }] = rules;
  const { policy, horizon, constraints } = context.problem;
  if (policy || horizon || constraints?.length || rules.length > 1 || !levels) return undefined;
  if (isPlain(rules[0]) && exceptions.length === 0) return undefined;

  const positions = Array.from({ length: dynamics.perSeason }, (_, state) => dynamics.position(state));
  const evaluate: EvaluateRule = (point, level) => {
    const orders = positions.map((position) => (position <= point ? level - position : 0));
    return evaluateOrders(shop, dynamics, orders, solution.problem, context);
  };
  if (shop.fillRate !== undefined) {
    const point = Math.max(reorderPoint ?? dynamics.floor, ...exceptions.map(({ stock }) => stock));
    return meetFillRate(shop, evaluate, point, Math.max(levels[1], point + 1));
  }
  const isAllowed = (point: number, level: number): boolean =>
    point >= dynamics.floor && point < level && level <= dynamics.top;
  const tries = MOST_WORK / solution.model.targets.length;
  const point = Math.min(usualPoint(positions, solution), levels[1] - 1);
  return descend(shop, evaluate, isAllowed, [point, levels[1]], tries);
}

/** The highest position from which the policy orders in at least half of the states, or else the lowest of all. */
function usualPoint(positions: readonly number[], { model, rule }: InventorySolution): number {
  const votes = new Map<number, number>();
  for (const [state, position] of positions.entries()) {
    votes.set(position, (votes.get(position) ?? 0) + (model.action(state, rule.choices[state]) ? 1 : -1));
  }
  return [...votes].reduce((point, [position, vote]) => (vote >= 0 ? Math.max(point, position) : point), positions[0]);
}

/** The lowest reorder point from `least` up that meets the fill rate, by bisection. */
async function meetFillRate(
  shop: Shop,
  evaluate: EvaluateRule,
  least: number,
  orderUpTo: number,
): Promise<SimpleOrderRule | undefined> {
  let best: Omit<SimpleOrderRule, "objective"> | undefined;
  for (let [low, high, point] = [least, orderUpTo, least]; low < high; point = Math.floor((low + high) / 2)) {
    const fillRate = fillRateOf(shop, await evaluate(point, orderUpTo)("unmet"));
    if (fillRate >= (shop.fillRate as number)) [best, high] = [{ reorderPoint: point, orderUpTo, fillRate }, point];
    else low = point + 1;
  }
  return best && { ...best, objective: await evaluate(best.reorderPoint, orderUpTo)() };
}

/** Moves to a better neighbour while there is one, in steps that halve. */
async function descend(
  shop: Shop,
  evaluate: EvaluateRule,
  isAllowed: (point: number, level: number) => boolean,
  [reorderPoint, orderUpTo]: [number, number],
  tries: number,
): Promise<SimpleOrderRule> {
  let best = { reorderPoint, orderUpTo, objective: await evaluate(reorderPoint, orderUpTo)() };
  const tried = new Set([`${reorderPoint},${orderUpTo}`]);
  for (let step = Math.ceil(shop.meanDemand / 8); step >= 1; ) {
    const before = best;
    for (const [sideways, up] of MOVES) {
      const [point, level] = [best.reorderPoint + step * sideways, best.orderUpTo + step * up];
      if (tried.size >= tries || tried.has(`${point},${level}`) || !isAllowed(point, level)) continue;
      tried.add(`${point},${level}`);
      const objective = await evaluate(point, level)();
      if (signOf(shop) * (objective - best.objective) < 0) best = { reorderPoint: point, orderUpTo: level, objective };
    }
    if (best === before) step >>= 1;
  }
  return best;
}
