// The two classes of model for which chapter 7 gives methods of their own.
import { endComponents, waysToRest } from "@mdpkit/chains";
import { type Model, quote } from "@mdpkit/core";
import { payingChoices } from "./gains.js";

/** Why a maximising model is not positive bounded (section 7.2), as a clause; nothing if it is. */
export function whyNotPositiveBounded(model: Model): string | undefined {
  const { stateOffsets, rewards } = model;
  for (let state = 0; state < model.stateCount; state++) {
    if (rewards.subarray(stateOffsets[state], stateOffsets[state + 1]).some((reward) => reward >= 0)) continue;
    return `every action in state ${quote(model.stateName(state))} loses something`;
  }
  const state = payingChoices(model, endComponents(model)).findIndex((choice) => choice >= 0);
  return state < 0 ? undefined : `a policy can go on gaining for ever in state ${quote(model.stateName(state))}`;
}

/** Why a maximising model is not negative (section 7.3), as a clause; nothing if it is. */
export function whyNotNegative(model: Model): string | undefined {
  const paying = model.rewards.findIndex((reward) => reward > 0);
  if (paying >= 0) {
    const state = model.stateOffsets.findIndex((offset) => offset > paying) - 1;
    return `an action in state ${quote(model.stateName(state))} gains something`;
  }
  const lost = waysToRest(model).reached.indexOf(0);
  return lost < 0 ? undefined : `every policy loses without end from state ${quote(model.stateName(lost))}`;
}
