import type { Model, Problem, SparseRows, Stage } from "@mdpkit/core";
import { tabulate } from "../models/tabulate.js";
import { greatest } from "./bellman.js";
import { type Claim, type Verdict, verify } from "./verify.js";

/** Verifies an answer for any Model in discrete time, or in continuous time under the average criterion. */
export function verifyApplication(model: Model, problem: Problem, claim: Claim): Verdict {
  const { criterion, horizon, discount = 1 } = problem;
  if (model.time !== "discrete" && !(model.time === "continuous" && criterion === "average")) {
    return { atLeast: 0, atMost: Infinity };
  }
  const sign = model.objective === "min" ? -1 : 1;
  const scaled = (numbers: Float64Array, factor = 1): Float64Array => numbers.map((number) => sign * factor * number);
  const maximising = (rows: SparseRows): SparseRows => ({ ...rows, rewards: scaled(rows.rewards) });
  const { rows, pace } = model.time === "continuous" ? uniformize(model) : { rows: model, pace: 1 };
  const { epochs, terminalRewards } = model;
  return verify(
    {
      criterion,
      horizon,
      discount: Number(discount),
      rows: maximising(rows),
      terminal: terminalRewards && scaled(terminalRewards),
      stageAt: epochs && ((epoch) => maximising(epochs.at(epoch))),
    },
    { ...claim, values: scaled(claim.values), bias: claim.bias && scaled(claim.bias, pace) },
  );
}

/** A model in steps with the same gains (11.5.3). Its bias is `pace` times as large. */
function uniformize({ stateOffsets, choiceOffsets, targets, rewards, timing }: Stage) {
  const { rates, rewardRates } = timing as Required<NonNullable<Stage["timing"]>>;
  const totals = rewards.map((_, c) => rates.subarray(choiceOffsets[c], choiceOffsets[c + 1]).reduce((a, b) => a + b));
  const pace = greatest(totals) || 1;
  const rows = tabulate({
    stateCount: stateOffsets.length - 1,
    describe(state, table) {
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
          table.addOutcome(targets[t], rates[t] / pace);
        }
        table.addOutcome(state, 1 - totals[choice] / pace);
        table.endChoice(rewardRates[choice] + rewards[choice] * totals[choice]);
      }
    },
  });
  return { rows, pace };
}
