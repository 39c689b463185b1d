/**
 * Discounting at rate α (11.3). With β = E[exp(−αT)], a choice earns k + c(1 − β)/α and weighs the future by β. One
 * discount λ ≥ every β serves all choices if each sends the share 1 − β/λ of its row to a state that earns nothing.
 */
import { MdpError, type Model } from "@mdpkit/core";
import { forEachChoice } from "../discrete-model.js";
import { discounting, sojournOf } from "../sojourns.js";
import { describeChoice, type Reduction } from "./reduction.js";

/** The gap between 1 and the double below it. */
const GAP = Number.EPSILON / 2;

export function reduceDiscounted(model: Model, discountRate: number): Reduction {
  const { choiceOffsets, targets, probabilities, stateCount } = model;
  const kept = new Float64Array(model.rewards.length);
  const lost = new Float64Array(model.rewards.length);
  let least = 1;
  forEachChoice(model, (state, choice) => {
    ({ kept: kept[choice], lost: lost[choice] } = discounting(sojournOf(model, choice), discountRate));
    least = Math.min(least, lost[choice]);
    if (least >= GAP) return;
    throw new MdpError(
      "unsupported",
      `The sojourn of ${describeChoice(model, state, choice)} is so short that a discountRate of ${discountRate} ` +
        "is lost to rounding. Merge that step with the next, or use the average criterion.",
    );
  });
  // Both this and 1 − it are exact, so that a discount near 1 loses none of the digits of 1 − β.
  const leak = Math.min(Math.floor(least / GAP) * GAP, 0.5);
  const discount = 1 - leak;
  return {
    lost,
    problem: { criterion: "discounted", discount },
    recipe: {
      added: [{ name: "(discounted away)" }],
      amount: (choice, lump, rate) => lump + rate * (lost[choice] / discountRate),
      row: (_state, choice, add) => {
        const share = kept[choice] / discount;
        for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++)
          add(targets[t], share * probabilities[t]);
        add(stateCount, (lost[choice] - leak) / discount);
      },
    },
  };
}
