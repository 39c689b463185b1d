import { actionName, choicesTaken, type Rule, type Solution, type Stage, stageAt } from "@mdpkit/core";
import { figureText } from "../../words/figures.js";

/** What is shown as the action of a terminal state. */
export const NO_ACTION = "(end)";

/** What a solution says at one epoch. */
export interface Snapshot {
  readonly stage: Stage;
  readonly rule: Rule;
  /** The values or, under the average criterion and those finer, the gains. */
  readonly figures: Float64Array;
}

export function snapshotOf(solution: Solution, epoch = 1): Snapshot {
  const { rule, values = solution.gain } = solution.epochs?.(epoch) ?? solution;
  return { stage: stageAt(solution.model, epoch), rule, figures: values as Float64Array };
}

export function epochCount({ epochs, problem }: Solution): number {
  return epochs ? Number(problem.horizon) : 1;
}

export function likeliestAction({ stage, rule }: Snapshot, state: number): string {
  return actionName(stage, state, rule.choices[state]) ?? NO_ACTION;
}

/** A state's action, or its actions with their chances. Undefined in a terminal state. */
export function decisionText(
  stage: Stage,
  rule: Rule,
  state: number,
  show = (action: string): string => action,
): string | undefined {
  const taken = choicesTaken(stage, rule, state);
  const texts = taken.flatMap(({ choice, probability }) => {
    const action = actionName(stage, state, choice);
    if (action === null) return [];
    return taken.length > 1 ? `${show(action)} (${figureText(100 * probability, 3)}%)` : show(action);
  });
  return texts.length > 0 ? texts.join(" or ") : undefined;
}
