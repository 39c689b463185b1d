/** Total reward does not mind when it is paid: the chain of decisions serves, with k + c·E[T] for each choice. */
import type { Model } from "@mdpkit/core";
import { meanSojourns } from "../sojourns.js";
import { type Reduction, restingStates } from "./reduction.js";

export function reduceTotal(model: Model): Reduction {
  const { choiceOffsets, targets, probabilities } = model;
  const sojourns = meanSojourns(model);
  const { added, restOf } = restingStates(model, sojourns);
  return {
    problem: { criterion: "total" },
    recipe: {
      added,
      amount: (choice, lump, rate) => {
        if (restOf.has(choice)) return lump;
        const amount = lump + rate * sojourns[choice];
        // A fee that just pays for its sojourn must come to 0: a crumb of rounding would add up to infinity.
        return Math.abs(amount) <= 2 * Number.EPSILON * Math.abs(lump) ? 0 : amount;
      },
      row: (_state, choice, add) => {
        const rest = restOf.get(choice);
        if (rest !== undefined) add(rest, 1);
        else for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) add(targets[t], probabilities[t]);
      },
    },
  };
}
