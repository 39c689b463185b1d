import type { SparseRows } from "@mdpkit/core";
import { type Kind, kinds } from "./kinds.js";
import { reverse, tabulate } from "./tabulate.js";

/** Everything that decides a generated model. */
export interface Recipe {
  readonly name: string;
  readonly kind: Kind;
  readonly size: number;
  /** The size under `--quick`. */
  readonly quickSize: number;
  readonly discount: number;
  /** Inventory and tandem have nothing random. */
  readonly seed?: number;
  /** Garnet only. */
  readonly actions?: number;
  readonly reversed?: boolean;
}

export const garnet: Recipe = { name: "garnet", kind: "garnet", size: 100_000, quickSize: 60, discount: 0.99 };
export const grid: Recipe = { name: "grid", kind: "grid", size: 300, quickSize: 7, discount: 0.999 };
export const inventory: Recipe = { name: "inventory", kind: "inventory", size: 500, quickSize: 30, discount: 0.999 };
export const tandem: Recipe = { name: "tandem", kind: "tandem", size: 300, quickSize: 7, discount: 0.999 };
export const machines: Recipe = { name: "machines", kind: "machines", size: 8, quickSize: 2, discount: 0.995 };

export const fourModels = [garnet, grid, inventory, tandem];

/** Models that show whether a solver is tuned to the four. */
export const variants: Recipe[] = [
  { ...garnet, name: "garnet-other", size: 30_000, seed: 2024, discount: 0.95 },
  { ...grid, name: "grid-other", size: 200, seed: 31, discount: 0.995 },
  { ...inventory, name: "inventory-other", size: 300, discount: 0.99 },
  { ...tandem, name: "tandem-other", size: 120, discount: 0.9995 },
  ...fourModels.map((recipe) => ({ ...recipe, name: `${recipe.name}-reversed`, reversed: true })),
  machines,
];

export function resized(recipe: Recipe, size: number, quickSize = recipe.quickSize): Recipe {
  return { ...recipe, name: `${recipe.kind}-${size}`, size, quickSize };
}

export function generate({ kind, size, seed, actions, reversed }: Recipe): SparseRows {
  const rows = tabulate(kinds[kind](size, seed, actions));
  return reversed ? reverse(rows) : rows;
}
