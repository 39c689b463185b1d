import type { Model, Work } from "@mdpkit/core";
import { release } from "@mdpkit/kernel";

/** Improves a rule within the model that has only the allowed choices, and numbers its choices back. */
export function* improveAmong(
  whole: Model,
  allowed: Uint8Array,
  start: Uint32Array,
  improve: (model: Model, choices: Uint32Array) => Work<Uint32Array>,
): Work<Uint32Array> {
  const kept: number[] = [];
  const placeOf = new Uint32Array(allowed.length + 1);
  for (let choice = 0; choice < allowed.length; choice++) {
    placeOf[choice + 1] = allowed[choice] ? kept.push(choice) : kept.length;
  }
  const model: Model = {
    ...whole,
    ...copyRows(whole, kept),
    stateOffsets: whole.stateOffsets.map((offset) => placeOf[offset]),
    rewards: Float64Array.from(kept, (choice) => whole.rewards[choice]),
    costs: new Map(),
    action: (state, choice) => whole.action(state, kept[choice]),
    written: undefined,
  };
  try {
    const renumbered = start.map((choice) => placeOf[choice]);
    return (yield* improve(model, renumbered)).map((choice) => kept[choice]);
  } finally {
    release(model);
  }
}

function copyRows(whole: Model, kept: readonly number[]): Pick<Model, "choiceOffsets" | "targets" | "probabilities"> {
  const spans = kept.map((choice) => [whole.choiceOffsets[choice], whole.choiceOffsets[choice + 1]]);
  const choiceOffsets = new Uint32Array(kept.length + 1);
  for (const [place, [first, end]] of spans.entries()) choiceOffsets[place + 1] = choiceOffsets[place] + end - first;
  const targets = new Uint32Array(choiceOffsets[kept.length]);
  const probabilities = new Float64Array(targets.length);
  for (const [place, span] of spans.entries()) {
    targets.set(whole.targets.subarray(...span), choiceOffsets[place]);
    probabilities.set(whole.probabilities.subarray(...span), choiceOffsets[place]);
  }
  return { choiceOffsets, targets, probabilities };
}
