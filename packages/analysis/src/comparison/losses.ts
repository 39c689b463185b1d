import { isGainCriterion, type Solution, stageAt, type Task } from "@mdpkit/core";
import { reportedAction, shortfall } from "./changes.js";
import type { StateLoss } from "./types.js";

export function lossOf({ objective }: Task, best: number, attained: number): number {
  return objective === "min" ? shortfall(attained, best) : shortfall(best, attained);
}

function figuresOf({ criterion, gain, values }: Solution): Float64Array {
  return (isGainCriterion(criterion) ? gain : values) as Float64Array;
}

/** What subtracting the two solutions' figures can add to their own errors. */
export function roundingOf(...solutions: Solution[]): number {
  const larger = (most: number, value: number): number =>
    Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most;
  return 4 * Number.EPSILON * Math.max(...solutions.map((solution) => figuresOf(solution).reduce(larger, 0)));
}

export function stateLosses(
  task: Task,
  optimal: Solution,
  present: Solution,
  errorBound: number,
): Map<number, StateLoss> {
  const { model, criterion, order } = task;
  const [stage, presentStage] = [stageAt(model, 1), stageAt(present.model, 1)];
  const [best, attained] = [figuresOf(optimal), figuresOf(present)];
  const countsBias = isGainCriterion(criterion) && criterion !== "average" && order !== -1;
  const losses = new Map<number, StateLoss>();
  for (let state = 0; state < model.stateCount; state++) {
    const twin = present.model === optimal.model ? state : present.model.indexOfName(model.stateName(state));
    if (twin < 0) continue;
    const loss = lossOf(task, best[state], attained[twin]);
    const biasLoss =
      countsBias && optimal.bias && present.bias ? lossOf(task, optimal.bias[state], present.bias[twin]) : 0;
    if (!(loss > errorBound || biasLoss > errorBound)) continue;
    losses.set(state, {
      state: model.stateName(state),
      action: reportedAction(presentStage, present.rule, twin),
      optimalAction: reportedAction(stage, optimal.rule, state),
      value: attained[twin],
      optimalValue: best[state],
      ...(loss > errorBound ? { loss } : { loss: 0, biasLoss }),
    });
  }
  return losses;
}

/** Worst first, and any loss of gain before a loss of bias. */
export function rankLosses(losses: ReadonlyMap<number, StateLoss>): StateLoss[] {
  const states = [...losses.values()].sort((a, b) => shortfall(b.biasLoss ?? b.loss, a.biasLoss ?? a.loss));
  return states.sort((a, b) => Number(a.biasLoss !== undefined) - Number(b.biasLoss !== undefined));
}
