import type { ModelPlugin } from "@mdpkit/core";
import { inventory } from "./stock/inventory.js";

export type { InventoryState } from "./stock/dynamics.js";
export { type InventoryDetails, inventory, solveInventory } from "./stock/inventory.js";
export type { OrderRule } from "./stock/read-rules.js";

/** Every model of this package, for a registry. */
export function inventoryModels(): ModelPlugin[] {
  return [inventory()];
}
