/**
 * Reward per unit of time, by Schweitzer's transformation (11.4.3). A step stands for a time η. A choice of mean sojourn
 * y earns k/y + c a step, and ends in a step with probability η/y. Every stationary policy keeps its gain, whatever
 * its classes, and the bias is η times the discrete model's.
 */
import type { Model } from "@mdpkit/core";
import { addSlowedRow, forEachChoice, leavingWeight } from "../discrete-model.js";
import { meanSojourns } from "../sojourns.js";
import { type Reduction, restingStates } from "./reduction.js";

/** Below 1, so that every state may stay put and no chain is periodic. */
const MOST_LEAVING = 0.875;

export function reduceAverage(model: Model): Reduction {
  const means = meanSojourns(model);
  const { added, restOf } = restingStates(model, means);
  let shortestStay = Infinity;
  forEachChoice(model, (state, choice) => {
    shortestStay = Math.min(shortestStay, means[choice] / leavingWeight(model, state, choice, model.probabilities));
  });
  if (shortestStay === Infinity) shortestStay = 1;
  const step = MOST_LEAVING * shortestStay;
  // The way to a resting state earns what that state does, so it may take any time.
  const sojourns = means.map((mean) => (mean < Infinity ? mean : shortestStay));
  return {
    clock: { step, sojourns },
    problem: { criterion: "average" },
    recipe: {
      added,
      amount: (choice, lump, rate) => lump / sojourns[choice] + rate,
      row: (state, choice, add) => {
        const rest = restOf.get(choice);
        if (rest === undefined) {
          addSlowedRow(model, [state, choice], model.probabilities, step / sojourns[choice], add);
          return;
        }
        add(rest, MOST_LEAVING);
        add(state, 1 - MOST_LEAVING);
      },
    },
  };
}
