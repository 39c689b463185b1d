/**
 * Bias optimality in a model that runs to an end (10.4.2). Where no end component pays, a policy of gain 0 comes to
 * rest, and its bias is its total reward. So if the best totals are finite they are the best bias, whatever ties.
 */
import { endComponents, waysToRest } from "@mdpkit/chains";
import { type Answer, type Steps, type Task, targetError } from "@mdpkit/core";
import { optimiseTotal } from "../total/optimise.js";

/** Nothing for a model of another kind. */
export function* optimiseBiasByTotals(task: Task): Steps<Answer | undefined> {
  const { model } = task;
  const { inside } = endComponents(model);
  if (model.rewards.some((reward, choice) => reward > 0 && inside[choice] === 1)) return undefined;
  if (waysToRest(model).order.length < model.stateCount) return undefined;

  const totals = yield* optimiseTotal({ ...task, criterion: "total", epsilon: targetError(task) / 2 });
  const { rule, values: bias, errorBound, roundingFloor = 0, warnings } = totals;
  // The values and the policy's own are each within the bound of the best.
  const gain = new Float64Array(model.stateCount);
  return { rule, gain, bias, errorBound: 2 * errorBound, roundingFloor: 2 * roundingFloor, warnings };
}
