import { nameOf } from "./names.js";
import type { Model, Stage } from "./types.js";

/** The choices open at an epoch, counted from 1. */
export function stageAt<A>(model: Model<unknown, A>, epoch: number): Stage<A> {
  return model.epochs ? model.epochs.at(epoch) : model;
}

/** What `cachedStages` may keep, in transitions. */
const CACHED_TRANSITIONS = 1_000_000;

/** `stageAt` for a caller that comes back to epochs, such as one that reads a state's actions through time. */
export function cachedStages<A>(model: Model<unknown, A>): (epoch: number) => Stage<A> {
  if (!model.epochs) return () => model;
  const stages = new Map<number, Stage<A>>();
  let room = CACHED_TRANSITIONS;
  return (epoch) => {
    const known = stages.get(epoch);
    if (known) return known;
    const stage = stageAt(model, epoch);
    // A stage has a fixed cost too, of about a hundred transitions.
    room -= stage.targets.length + 100;
    if (room >= 0) stages.set(epoch, stage);
    return stage;
  };
}

/** The name of a choice's action; `null` in a terminal state. */
export function actionName(stage: Stage, state: number, choice: number): string | null {
  const action = stage.action(state, choice);
  return action === null ? null : nameOf(action);
}

/** The choice of `state` whose action has this name, or -1. */
export function findChoice(stage: Stage, state: number, name: string | null): number {
  for (let choice = stage.stateOffsets[state]; choice < stage.stateOffsets[state + 1]; choice++) {
    if (actionName(stage, state, choice) === name) return choice;
  }
  return -1;
}

/** The names of the model's further measures, whether lump sums or rates. */
export function costNames(stage: Stage): string[] {
  return [...new Set([...stage.costs.keys(), ...(stage.timing?.costRates.keys() ?? [])])];
}
