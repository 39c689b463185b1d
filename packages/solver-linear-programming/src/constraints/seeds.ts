import type { SparseRows, Work } from "@mdpkit/core";
import type { Guess } from "../program/frequency-program.js";
import { startingChoices } from "../program/starting-choices.js";
import { columnOf, type Goal } from "./generation.js";
import { lagrangian } from "./limits.js";
import { type Column, indexOfLargest } from "./mixture.js";

/** Splits an engine's randomised solution into the deterministic policies that it mixes, one more than the limits. */
export function* seedColumns(goal: Goal, rows: SparseRows, guess?: Guess): Work<Column[]> {
  const { criterion, rewards, limits } = goal;
  const net = guess ? lagrangian(rewards, limits, guess.prices) : rewards;
  const best = yield* criterion.improve(net, startingChoices({ ...rows, rewards: net }, guess));
  if (!guess) return [yield* columnOf(goal, best)];

  const remainder = guess.frequencies.slice();
  const sharesOf = (state: number): Float64Array =>
    remainder.subarray(rows.stateOffsets[state], rows.stateOffsets[state + 1]);
  const randomises = (state: number): boolean => sharesOf(state).filter((share) => share > 0).length > 1;
  const mixed = [...best.keys()].filter(randomises);
  const visited = [...best.keys()].filter((state) => sharesOf(state).some((share) => share > 0));
  const choices = best.slice();
  const seeds: Column[] = [];
  while (seeds.length <= limits.length) {
    for (const state of visited) choices[state] = rows.stateOffsets[state] + indexOfLargest(sharesOf(state));
    const column = yield* columnOf(goal, choices.slice());
    seeds.push(column);
    // Takes away as much of this policy as there is, which uses up one of the actions.
    const open = mixed.filter((state) => randomises(state) && column.visits[state] > 0);
    if (open.length === 0) break;
    const rooms = open.map((state) => remainder[choices[state]] / column.visits[state]);
    const weight = Math.min(...rooms);
    for (const [k, state] of open.entries()) remainder[choices[state]] = (rooms[k] - weight) * column.visits[state];
  }
  return seeds;
}
