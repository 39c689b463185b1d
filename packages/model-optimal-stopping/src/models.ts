import type { ModelPlugin } from "@mdpkit/core";
import { assetSelling } from "./asset-selling.js";
import { americanOption } from "./option/option.js";
import { parking } from "./parking.js";
import { secretary } from "./secretary/secretary.js";
import { optimalStopping } from "./stopping.js";

/** Every model of this package, for a registry. */
export function optimalStoppingModels(): ModelPlugin[] {
  return [optimalStopping(), secretary(), assetSelling(), americanOption(), parking()];
}
