import type { Model } from "@mdpkit/core";

const ROUNDING = 1e-12;

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.max(1, Math.abs(b));

/**
 * How a model that was read differs in meaning from the one wanted; nothing if it does not. A format may reorder
 * choices, and states too if it keeps their names.
 */
export function differenceOf(got: Model, want: Model): string | undefined {
  if (got.stateCount !== want.stateCount) return `it has ${got.stateCount} states, not ${want.stateCount}`;
  const byName = Array.from({ length: want.stateCount }, (_, s) => got.indexOfName(want.stateName(s)));
  const places = byName.includes(-1) ? byName.map((_, s) => s) : byName;
  for (const [state, place] of places.entries()) {
    const left = choicesOf(got, place, places);
    for (const choice of choicesOf(want, state, [...places.keys()])) {
      const match = left.findIndex((other) => other.every((figure, k) => isClose(figure, choice[k])));
      if (match < 0)
        return `state ${want.stateName(state)} lacks the choice with the reward and probabilities ${choice.join(", ")}`;
      left.splice(match, 1);
    }
    if (left.length > 0) return `state ${want.stateName(state)} has ${left.length} choices too many`;
  }
  return undefined;
}

/** For each choice of a state: its reward, and then its chance of each of the targets. */
function choicesOf(model: Model, state: number, targets: readonly number[]): number[][] {
  const choices: number[][] = [];
  for (let choice = model.stateOffsets[state]; choice < model.stateOffsets[state + 1]; choice++) {
    const chances = new Float64Array(model.stateCount);
    for (let k = model.choiceOffsets[choice]; k < model.choiceOffsets[choice + 1]; k++) {
      chances[model.targets[k]] += model.probabilities[k];
    }
    choices.push([model.rewards[choice], ...targets.map((target) => chances[target])]);
  }
  return choices;
}
