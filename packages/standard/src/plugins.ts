import { continuousTime } from "@mdpkit/continuous-time";
import type { Plugin } from "@mdpkit/core";
import { standardFormats } from "@mdpkit/formats";
import { goals } from "@mdpkit/goals";
import { inventoryModels } from "@mdpkit/model-inventory";
import { queueControlModels } from "@mdpkit/model-queue-control";
import { adaptive } from "@mdpkit/solver-adaptive";

/** Every standard plugin. Add your own to the list, and give it to `createRegistry`. */
export function standardPlugins(): Plugin[] {
  return [adaptive(), goals(), continuousTime(), inventoryModels(), queueControlModels(), standardFormats()].flat();
}
