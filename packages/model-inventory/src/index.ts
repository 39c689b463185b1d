import type { ModelPlugin } from "@mdpkit/core";
import { pricing } from "./pricing/pricing.js";
import { inventory } from "./stock/inventory.js";

export { type PricingDetails, pricing, solvePricing } from "./pricing/pricing.js";
export type { InventoryState } from "./stock/dynamics.js";
export { type InventoryDetails, inventory, solveInventory } from "./stock/inventory.js";
export type { OrderRule } from "./stock/read-rules.js";
export type { SimpleOrderRule } from "./stock/simple-rule.js";

/** Every model of this package, for a registry. */
export function inventoryModels(): ModelPlugin[] {
  return [inventory(), pricing()];
}
