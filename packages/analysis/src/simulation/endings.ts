import type { Model, Rule, Task } from "@mdpkit/core";
import { measuresOf } from "./measures.js";

/** What becomes of a run in a state. */
export const GOES_ON = 0;
/** Nothing more can be earned, or the goal can no longer be reached. */
export const SPENT = 1;
export const AT_GOAL = 2;

/** For each state, whether a run that comes to it is over. Without a rule, any action may be taken. */
export function findEndings(model: Model, task: Task, rule?: Rule): Uint8Array {
  const label = task.problem.until ?? task.problem.reach;
  const goal = label === undefined ? undefined : model.labels.get(label);
  const endings = new Uint8Array(model.stateCount);
  if (task.horizon === Infinity) {
    const missingMatters = task.problem.reach !== undefined || task.criterion === "total";
    const { earning, predecessors } = survey(model, rule);
    const live = goal && missingMatters ? [...goal] : earning;
    endings.fill(SPENT);
    for (const state of live) endings[state] = GOES_ON;
    // Growing `live` inside the loop is the search.
    for (const state of live) {
      for (const earlier of predecessors[state] ?? []) {
        if (endings[earlier] === SPENT) live.push(earlier);
        endings[earlier] = GOES_ON;
      }
    }
  }
  for (const state of goal ?? []) endings[state] = AT_GOAL;
  return endings;
}

function survey(model: Model, rule?: Rule): { earning: number[]; predecessors: number[][] } {
  const { stateOffsets, choiceOffsets, targets, probabilities } = model;
  const measures = measuresOf(model);
  const earning: number[] = [];
  const predecessors: number[][] = new Array(model.stateCount);
  for (let state = 0; state < model.stateCount; state++) {
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      if (rule && !(rule.weights ? rule.weights[choice] > 0 : rule.choices[state] === choice)) continue;
      if (earning.at(-1) !== state && measures.some(({ lumps, rates }) => lumps?.[choice] || rates?.[choice])) {
        earning.push(state);
      }
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        predecessors[targets[t]] ??= [];
        if (probabilities[t] > 0 && predecessors[targets[t]].at(-1) !== state) predecessors[targets[t]].push(state);
      }
    }
  }
  return { earning, predecessors };
}
