import { actionName, choicesTaken, type Solution } from "@mdpkit/core";
import { figureText } from "../../words/figures.js";
import { snapshotOf } from "./decisions.js";

const MOST_STATES = 20;
const MOST_TRANSITIONS = 40;

export interface Transition {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /** Whether the policy takes its action. */
  readonly isTaken: boolean;
}

/** The first epoch's transitions, of the policy or of every action. Undefined where there are too many to draw. */
export function transitionsOf(solution: Solution, everyAction: boolean): Transition[] | undefined {
  if (solution.model.stateCount > MOST_STATES) return undefined;
  const { stage, rule } = snapshotOf(solution);
  const weights = stage.timing?.rates ?? stage.probabilities;
  const transitions: Transition[] = [];
  for (let from = 0; from < solution.model.stateCount; from++) {
    const taken = choicesTaken(stage, rule, from).map(({ choice }) => choice);
    for (let choice = stage.stateOffsets[from]; choice < stage.stateOffsets[from + 1]; choice++) {
      const [action, isTaken] = [actionName(stage, from, choice), taken.includes(choice)];
      if (action === null || !(isTaken || everyAction)) continue;
      const prefix = isTaken && taken.length === 1 ? "" : `${action}: `;
      for (let at = stage.choiceOffsets[choice]; at < stage.choiceOffsets[choice + 1]; at++) {
        const label = prefix + figureText(weights[at], 3);
        if (weights[at] > 0) transitions.push({ from, to: stage.targets[at], label, isTaken });
      }
      if (transitions.length > MOST_TRANSITIONS) return undefined;
    }
  }
  return transitions;
}
