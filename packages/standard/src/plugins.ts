import { continuousTime } from "@mdpkit/continuous-time";
import type { Plugin } from "@mdpkit/core";
import { standardFormats } from "@mdpkit/formats";
import { queueControlModels } from "@mdpkit/model-queue-control";

/** Every standard plugin. Add your own to the list, and give it to `createRegistry`. */
export function standardPlugins(): Plugin[] {
  return [continuousTime(), queueControlModels(), standardFormats()].flat();
}
