import type { SparseRows } from "@mdpkit/core";
import { type Arrivals, arrivals, type ChoiceFilter, keptChoices } from "./choices.js";
import { endComponents } from "./end-components.js";

/** The states that can be steered into a goal, and how. */
export interface Attractor {
  /** For each state: 1 where it is in the goal or can be steered there. */
  readonly reached: Uint8Array;
  /** Those states, the goal first. The choice of each later one can lead to an earlier one. */
  readonly order: Uint32Array;
  /** For each state: the choice that steers it; -1 in the goal, and where there is none. */
  readonly choices: Int32Array;
}

/** The states from which the kept choices can reach, with positive probability, a state where `goal` is not 0. */
export function attractor(rows: SparseRows, goal: ArrayLike<number>, keep?: ChoiceFilter): Attractor {
  return attract(rows, arrivals(rows), goal, keptChoices(rows, keep));
}

/** The states from which the kept choices can reach the goal with probability 1. Its choices never leave them. */
export function almostSureAttractor(rows: SparseRows, goal: ArrayLike<number>, keep?: ChoiceFilter): Attractor {
  const [into, kept] = [arrivals(rows), keptChoices(rows, keep)];
  const possible = attract(rows, into, goal, kept);
  if (possible.order.length === goal.length) return possible;
  dropRisks(rows, into, goal, kept);
  return attract(rows, into, goal, kept);
}

function attract(rows: SparseRows, into: Arrivals, goal: ArrayLike<number>, kept: Uint8Array): Attractor {
  const reached = new Uint8Array(goal.length);
  const order = new Uint32Array(goal.length);
  const choices = new Int32Array(goal.length).fill(-1);
  let count = 0;
  for (let state = 0; state < goal.length; state++) {
    if (!goal[state]) continue;
    reached[state] = 1;
    order[count++] = state;
  }
  const settled = reached.slice();
  const add = (choice: number, state: number): void => {
    if (reached[state] === 1 || kept[choice] === 0) return;
    reached[state] = 1;
    order[count++] = state;
  };
  for (let head = 0; head < count; head++) {
    const state = order[head];
    if (settled[state] === 0) choices[state] = likeliestEntry(rows, state, kept, settled);
    settled[state] = 1;
    if (count < goal.length) into(state, add);
  }
  return { reached, order: order.subarray(0, count), choices };
}

/** Any choice that can enter would do in theory, but one that mostly drifts away takes exponentially long. */
function likeliestEntry(rows: SparseRows, state: number, kept: Uint8Array, settled: Uint8Array): number {
  let [best, bestChance] = [-1, 0];
  for (let choice = rows.stateOffsets[state]; choice < rows.stateOffsets[state + 1]; choice++) {
    if (kept[choice] === 0) continue;
    let chance = 0;
    for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
      chance += settled[rows.targets[t]] * rows.probabilities[t];
    }
    if (chance <= bestChance) continue;
    best = choice;
    bestChance = chance;
  }
  return best;
}

/**
 * Drops the choices that risk missing the goal for ever. With each end component outside the goal taken as one
 * place, no policy can linger, so a place is lost just when each of its ways out can lead to a lost one.
 */
function dropRisks(rows: SparseRows, into: Arrivals, goal: ArrayLike<number>, kept: Uint8Array): void {
  const { componentOf, starts, members, inside } = endComponents(rows, (c, state) => kept[c] === 1 && !goal[state]);
  const placeOf = (state: number): number => (componentOf[state] < 0 ? state : members[starts[componentOf[state]]]);
  const exits = new Uint32Array(goal.length);
  for (let state = 0; state < goal.length; state++) {
    for (let choice = rows.stateOffsets[state]; choice < rows.stateOffsets[state + 1]; choice++) {
      exits[placeOf(state)] += kept[choice] - inside[choice];
    }
  }
  const lost: number[] = [];
  for (let state = 0; state < goal.length; state++) {
    if (!goal[state] && placeOf(state) === state && exits[state] === 0) lost.push(state);
  }
  const drop = (choice: number, state: number): void => {
    if (goal[state] || kept[choice] === 0) return;
    kept[choice] = 0;
    if (inside[choice] === 0 && --exits[placeOf(state)] === 0) lost.push(placeOf(state));
  };
  for (let place = lost.pop(); place !== undefined; place = lost.pop()) {
    const component = componentOf[place];
    if (component < 0) into(place, drop);
    else for (let i = starts[component]; i < starts[component + 1]; i++) into(members[i], drop);
  }
}
