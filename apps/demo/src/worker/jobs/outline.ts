import { costNames, type Objective, type Problem, type Time } from "@mdpkit/core";
import type { OwnSubject } from "../../question/types.js";
import { spread } from "../pictures/picture.js";
import type { JobContext } from "../protocol.js";
import { readOwn, usualProblem } from "../subjects/own.js";

const MOST_SUGGESTED = 200;

/** What a form must know of the user's own model, even when the problem that they pose has no answer. */
export interface Outline {
  readonly stateCount: number;
  readonly choiceCount: number;
  readonly someStates: readonly string[];
  readonly costs: readonly string[];
  readonly labels: readonly string[];
  readonly objective: Objective;
  readonly time: Time;
  readonly usualProblem: Problem;
}

export async function outline(subject: OwnSubject, { options }: JobContext): Promise<Outline> {
  const document = await readOwn(subject, options);
  const { model } = document;
  return {
    stateCount: model.stateCount,
    choiceCount: model.rewards.length,
    someStates: spread(model.stateCount, MOST_SUGGESTED).map((state) => model.stateName(state)),
    costs: costNames(model),
    labels: [...model.labels.keys()],
    objective: model.objective,
    time: model.time,
    usualProblem: usualProblem(document),
  };
}
