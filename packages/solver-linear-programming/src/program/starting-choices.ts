import { attractor } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";
import { indexOfLargest } from "../constraints/mixture.js";
import type { Guess } from "./frequency-program.js";

/**
 * A deterministic rule from an engine's solution: in each state the action with most x, or else y (9.3.7). A state
 * with neither is steered to those that have one (9.5.2), or failing that takes its best reward.
 */
export function startingChoices(rows: SparseRows, guess?: Guess): Uint32Array {
  const { stateOffsets, rewards } = rows;
  const isVisited = new Uint8Array(stateOffsets.length - 1);
  const choices = stateOffsets.slice(0, -1).map((first, state) => {
    const own = (figures?: Float64Array): Float64Array | undefined => figures?.subarray(first, stateOffsets[state + 1]);
    const shares = [own(guess?.frequencies), own(guess?.passages)].find((all) => all?.some((share) => share > 0));
    isVisited[state] = shares ? 1 : 0;
    return first + indexOfLargest(shares ?? (own(rewards) as Float64Array));
  });
  if (!guess || !isVisited.includes(0)) return choices;
  const steering = attractor(rows, isVisited).choices;
  return choices.map((choice, state) => (steering[state] < 0 ? choice : steering[state]));
}
