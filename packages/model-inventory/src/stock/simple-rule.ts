import type { ModelContext } from "@mdpkit/core";
import { buildModel } from "./build-model.js";
import type { Solved } from "./cut-offs.js";
import type { OrderRule } from "./read-rules.js";
import type { Shop } from "./shop.js";

/** A plain rule close to the best policy, which meets the fill rate and leaves nothing to chance. */
export interface SimpleOrderRule {
  readonly reorderPoint: number;
  readonly orderUpTo: number;
  readonly objective: number;
  readonly fillRate: number;
}

export function fillRateOf({ meanDemand }: Shop, unmet: number): number {
  return meanDemand === 0 ? 1 : 1 - unmet / meanDemand;
}

/** Rounds a policy that mixes two rules up to the more generous one, and evaluates that. */
export async function roundUp(
  shop: Shop,
  { dynamics, solution }: Solved,
  rules: readonly OrderRule[],
  context: ModelContext,
): Promise<SimpleOrderRule | undefined> {
  const [{ reorderPoint: point, orderUpTo: level, levels, exceptions = [] }] = rules;
  const isMixed = exceptions.length > 0 || level === null;
  if (shop.fillRate === undefined || rules.length > 1 || point === null || !levels || !isMixed) return undefined;
  const reorderPoint = Math.max(point, ...exceptions.map(({ stock }) => stock));
  const orderUpTo = Math.max(levels[1], reorderPoint + 1);
  const offers = Array.from({ length: dynamics.perSeason }, (_, state) => {
    const position = dynamics.position(state);
    return [position <= reorderPoint ? orderUpTo - position : 0];
  });
  // With one order in each state, the empty policy names the rule; the loose constraint has its level reported.
  const problem = { ...solution.problem, policy: {}, constraints: [{ cost: "unmet", min: 0 }] };
  const { objective, constraints } = await context.solve(buildModel(shop, dynamics, offers), problem);
  const fillRate = fillRateOf(shop, constraints?.[0].level as number);
  return fillRate >= shop.fillRate ? { reorderPoint, orderUpTo, objective: objective as number, fillRate } : undefined;
}
