import { continuousTime } from "@mdpkit/continuous-time";
import type { Plugin } from "@mdpkit/core";
import { standardFormats } from "@mdpkit/formats";
import { goals } from "@mdpkit/goals";
import { banditModels } from "@mdpkit/model-bandits";
import { inventoryModels } from "@mdpkit/model-inventory";
import { optimalStoppingModels } from "@mdpkit/model-optimal-stopping";
import { planningModels } from "@mdpkit/model-planning";
import { queueControlModels } from "@mdpkit/model-queue-control";
import { replacementModels } from "@mdpkit/model-replacement";
import { adaptive } from "@mdpkit/solver-adaptive";
import { backwardInduction } from "@mdpkit/solver-backward-induction";
import { evaluation } from "@mdpkit/solver-evaluation";
import { linearProgramming } from "@mdpkit/solver-linear-programming";
import { modifiedPolicyIteration } from "@mdpkit/solver-modified-policy-iteration";
import { policyIteration } from "@mdpkit/solver-policy-iteration";
import { sensitiveDiscount } from "@mdpkit/solver-sensitive-discount";
import { valueIteration } from "@mdpkit/solver-value-iteration";

/** Every standard plugin. Add your own to the list, and give it to `createRegistry`. */
export function standardPlugins(): Plugin[] {
  return [
    adaptive(),
    evaluation(),
    backwardInduction(),
    policyIteration(),
    modifiedPolicyIteration(),
    valueIteration(),
    sensitiveDiscount(),
    linearProgramming(),
    goals(),
    continuousTime(),
    inventoryModels(),
    replacementModels(),
    banditModels(),
    queueControlModels(),
    optimalStoppingModels(),
    planningModels(),
    standardFormats(),
  ].flat();
}
