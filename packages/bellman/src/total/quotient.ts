import { attractor, type ChoiceFilter, type EndComponents } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";
import type { ShortestPath } from "./shortest-path.js";
import { steer } from "./unbounded.js";

export interface Quotient extends ShortestPath {
  /** For each state of the model: its state here, or −1. */
  readonly nodeOf: Int32Array;
  /** Writes a rule of these rows into a rule of the model, in the states that have a node. */
  lift(rule: Uint32Array, choices: Uint32Array): void;
}

export interface Part {
  readonly states: Uint8Array;
  /** A choice that is kept, and leaves the states, ends there. */
  readonly keep: ChoiceFilter;
  /** Which states may stop for nothing. By default, those that can rest. */
  mayStop?(state: number): boolean;
}

const STOP = -1;

/**
 * Part of a model, with each end component of zero reward taken as one state that may stop. Moving within one is
 * free, so its states have one value; left as they are, they would let a policy tie with the best and never collect.
 */
export function quotient(model: SparseRows, rests: EndComponents, { states, keep, mayStop }: Part): Quotient {
  const membersOf = (state: number): Iterable<number> => {
    const rest = rests.componentOf[state];
    return rest < 0 ? [state] : rests.members.subarray(rests.starts[rest], rests.starts[rest + 1]);
  };
  const nodeOf = new Int32Array(states.length).fill(-1);
  const [offsets, origins, owners]: number[][] = [[0], [], []];
  const add = (choice: number, state: number): void => {
    origins.push(choice);
    owners.push(state);
  };
  for (let state = 0; state < states.length; state++) {
    if (!states[state] || nodeOf[state] >= 0) continue;
    if (mayStop?.(state) ?? rests.componentOf[state] >= 0) add(STOP, state);
    for (const member of membersOf(state)) {
      nodeOf[member] = offsets.length - 1;
      for (let choice = model.stateOffsets[member]; choice < model.stateOffsets[member + 1]; choice++) {
        if (!rests.inside[choice] && keep(choice, member)) add(choice, member);
      }
    }
    offsets.push(origins.length);
  }
  const end = offsets.length - 1;
  offsets.push(origins.push(STOP));
  const rows = { stateOffsets: Uint32Array.from(offsets), ...copyChoices(model, origins, nodeOf, end) };
  const ended = new Uint8Array(end + 1).fill(1, end);

  const lift = (rule: Uint32Array, choices: Uint32Array): void => {
    const exits = new Uint8Array(states.length);
    for (const state of rests.members) {
      if (states[state]) choices[state] = rests.inside.indexOf(1, model.stateOffsets[state]);
    }
    for (const choice of rule.subarray(0, end)) {
      if (origins[choice] === STOP) continue;
      choices[owners[choice]] = origins[choice];
      exits[owners[choice]] = 1;
    }
    if (rests.members.length === rests.count) return;
    steer(
      choices,
      attractor(model, exits, (choice) => rests.inside[choice] === 1),
    );
  };
  return { rows, ended, towards: attractor(rows, ended), nodeOf, lift };
}

/** Transitions to one node stay apart, since adding their probabilities would round them. */
function copyChoices(
  model: SparseRows,
  origins: readonly number[],
  nodeOf: Int32Array,
  end: number,
): Omit<SparseRows, "stateOffsets"> {
  const choiceOffsets = new Uint32Array(origins.length + 1);
  const rewards = new Float64Array(origins.length);
  for (const [k, choice] of origins.entries()) {
    const length = choice === STOP ? 1 : model.choiceOffsets[choice + 1] - model.choiceOffsets[choice];
    choiceOffsets[k + 1] = choiceOffsets[k] + length;
  }
  const targets = new Uint32Array(choiceOffsets[origins.length]).fill(end);
  const probabilities = new Float64Array(targets.length).fill(1);
  for (const [k, choice] of origins.entries()) {
    if (choice === STOP) continue;
    rewards[k] = model.rewards[choice];
    for (let at = choiceOffsets[k], t = model.choiceOffsets[choice]; at < choiceOffsets[k + 1]; at++, t++) {
      probabilities[at] = model.probabilities[t];
      if (nodeOf[model.targets[t]] >= 0) targets[at] = nodeOf[model.targets[t]];
    }
  }
  return { choiceOffsets, targets, probabilities, rewards };
}
