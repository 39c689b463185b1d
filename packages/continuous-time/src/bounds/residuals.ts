/** Bounds from the equations at the answer found. They do not grow with the number of states. */
import { choicesTaken } from "@mdpkit/core";
import { forEachChoice, meanChange } from "../discrete-model.js";
import type { DiscreteAnswer, DiscreteTask } from "../discrete-task.js";
import type { Perturbation } from "./perturbation.js";

/** Discounted: rounding acts as a small change in each reward, and a choice that loses 1 − β repeats it 1/(1 − β) times. */
export function discountedShift(
  { model, reduction, task }: DiscreteTask,
  { figures, errorBound }: DiscreteAnswer,
  { ofChoice, sizes }: Perturbation,
): number {
  const lost = reduction.lost as Float64Array;
  const size = sizes();
  let shift = 0;
  forEachChoice(task.model, (state, choice) => {
    const moves = meanChange(model, state, choice, figures, Math.abs) + 6 * errorBound;
    shift = Math.max(shift, ofChoice[choice] * (Math.abs(figures[state]) + (size[choice] + moves) / lost[choice]));
  });
  return shift;
}

/**
 * Average: for any h, no gain exceeds the largest r + Ph − h, and a policy's gain is at least the least of its own
 * (8.5.5). This is a whole error bound, and is sharp where the gain is the same in every state.
 */
export function gainBracket(
  { model, task }: DiscreteTask,
  { figures, bias, rule }: DiscreteAnswer,
  { ofChoice, sizes }: Perturbation,
): number {
  const size = sizes();
  const bracket = (state: number, choice: number, side: number): number =>
    model.rewards[choice] +
    meanChange(model, state, choice, bias as Float64Array) +
    2 * side * ofChoice[choice] * (size[choice] + meanChange(model, state, choice, bias as Float64Array, Math.abs));
  let [low, high] = [Infinity, -Infinity];
  for (let state = 0; state < model.stateCount; state++) {
    const taken = choicesTaken(model, rule, state);
    const mean = (side: number): number =>
      taken.reduce((sum, { choice, probability }) => sum + probability * bracket(state, choice, side), 0);
    low = Math.min(low, mean(-1), figures[state]);
    high = Math.max(high, mean(1), figures[state]);
  }
  if (!task.policy) {
    forEachChoice(model, (state, choice) => {
      high = Math.max(high, bracket(state, choice, 1));
    });
  }
  return high - low;
}
