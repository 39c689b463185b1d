// Stand-in plugins, small enough to check by eye, and ways to read a model and a refusal.
import { expect } from "vitest";
import { createRegistry, criteria, fromJson } from "../src/index.js";

/** Puterman's two-state model (3.1). */
export const twoStateJson = () => ({
  states: ["s1", "s2"],
  choices: [
    { state: "s1", action: "a11", reward: 5, next: { s1: "1/2", s2: "1/2" }, costs: { risk: 1 } },
    { state: "s1", action: "a12", reward: 10, next: { s2: 1 }, costs: { risk: 3 } },
    { state: "s2", action: "a21", reward: -1, next: { s2: 1 } },
  ],
  labels: { end: ["s2"] },
});
export const twoState = fromJson(twoStateJson());

/** Under a discount of 0, the best reward of one step is the answer. */
export const oneStep = { criterion: "discounted", discount: 0 };

export function bestRewards({ stateOffsets, rewards, stateCount }) {
  const choices = Uint32Array.from({ length: stateCount }, (_, state) => {
    const own = rewards.subarray(stateOffsets[state], stateOffsets[state + 1]);
    return stateOffsets[state] + own.indexOf(Math.max(...own));
  });
  return { rule: { choices }, values: Float64Array.from(choices, (choice) => rewards[choice]), errorBound: 0 };
}

/** A solver that gives the best rewards in one iteration, with `answer` laid over them. */
export function myopic(fields = {}, answer = {}) {
  return {
    kind: "solver",
    name: "myopic",
    description: "Takes the best reward",
    criteria,
    suitability: () => 1,
    *solve({ model }) {
      yield { errorBound: 0 };
      return { ...bestRewards(model), ...answer };
    },
    ...fields,
  };
}

export const { solve } = createRegistry([myopic()]);

/** Each choice as [state, action, reward, {next: probability}], by name. */
export function rowsOf(model, stage = model) {
  const range = (offsets, i) => Array.from({ length: offsets[i + 1] - offsets[i] }, (_, k) => offsets[i] + k);
  return Array.from({ length: model.stateCount }, (_, state) => state).flatMap((state) =>
    range(stage.stateOffsets, state).map((choice) => [
      model.stateName(state),
      stage.action(state, choice),
      stage.rewards[choice],
      Object.fromEntries(
        range(stage.choiceOffsets, choice).map((t) => [model.stateName(stage.targets[t]), stage.probabilities[t]]),
      ),
    ]),
  );
}

/** Matches an MdpError, in `toThrow`. */
export const refusal = (code, message) =>
  expect.objectContaining({ name: "MdpError", code, message: expect.stringMatching(message) });
