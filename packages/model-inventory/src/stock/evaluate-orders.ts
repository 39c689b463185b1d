import type { ModelContext, Problem } from "@mdpkit/core";
import { buildModel } from "./build-model.js";
import type { Dynamics } from "./dynamics.js";
import type { Shop } from "./shop.js";

/** What one order for each state comes to, from the start: in money, or in demand that stock does not meet. */
export type Evaluate = (measure?: "unmet") => Promise<number>;

/** With nothing left to choose, any solver evaluates the rule. */
export function evaluateOrders(
  shop: Shop,
  dynamics: Dynamics,
  orders: readonly number[],
  { constraints, ...problem }: Problem,
  context: ModelContext,
): Evaluate {
  const model = buildModel(
    shop,
    dynamics,
    orders.map((order) => [order]),
  );
  return async (reward) => (await context.solve(model, reward ? { ...problem, reward } : problem)).objective as number;
}
