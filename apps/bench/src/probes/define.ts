import { defineModel, type Model, type SparseRows } from "@mdpkit/core";
import { readRows } from "../models/files.js";
import type { Settings } from "../session.js";
import { fingerprint } from "../verify/fingerprint.js";
import { bestOf } from "./clock.js";

const WIDTH = 300;

/** Builds a generated model anew from functions, as a user would write it. */
export async function define(
  { folder, states }: { folder: string; states: "numbers" | "pairs" },
  { repeats }: Settings,
) {
  const rows = readRows(folder);
  const asPair = (number: number): number[] => [Math.floor(number / WIDTH), number % WIDTH];
  const { figures, result } = await bestOf<Model>(repeats, () =>
    states === "numbers" ? redefine(rows, Number, Number) : redefine(rows, asPair, ([x, y]) => x * WIDTH + y),
  );
  return { figures, step: fingerprint(result) };
}

function redefine<S>(rows: SparseRows, stateOf: (number: number) => S, numberOf: (state: S) => number): Model {
  const { stateOffsets, choiceOffsets, targets, probabilities, rewards } = rows;
  return defineModel<S, number>({
    states: Array.from(stateOffsets.subarray(1), (_, number) => stateOf(number)),
    actions(state) {
      const actions = [];
      for (let c = stateOffsets[numberOf(state)]; c < stateOffsets[numberOf(state) + 1]; c++)
        actions.push(actions.length);
      return actions;
    },
    outcomes(state, action) {
      const choice = stateOffsets[numberOf(state)] + action;
      const outcomes = [];
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        outcomes.push({ probability: probabilities[t], next: stateOf(targets[t]), reward: rewards[choice] });
      }
      return outcomes;
    },
  });
}
