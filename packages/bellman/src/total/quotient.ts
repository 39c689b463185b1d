import { attractor, type ChoiceFilter, type EndComponents } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";
import { statesOfChoices, steer } from "../derived/choices.js";
import { regroup } from "../derived/regroup.js";
import type { ShortestPath } from "./shortest-path.js";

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
  const firsts: number[] = [];
  for (let state = 0; state < states.length; state++) {
    if (!states[state] || nodeOf[state] >= 0) continue;
    for (const member of membersOf(state)) nodeOf[member] = firsts.length;
    firsts.push(state);
  }
  const end = firsts.length;
  const stop = { target: end };
  const nodeOrEnd = nodeOf.map((node) => (node < 0 ? end : node));
  const rows = regroup(model, nodeOrEnd, end + 1, (node, add) => {
    if (node === end) return add(stop);
    if (mayStop?.(firsts[node]) ?? rests.componentOf[firsts[node]] >= 0) add(stop);
    for (const member of membersOf(firsts[node])) {
      for (let choice = model.stateOffsets[member]; choice < model.stateOffsets[member + 1]; choice++) {
        if (!rests.inside[choice] && keep(choice, member)) add(choice);
      }
    }
  });
  const ended = new Uint8Array(end + 1).fill(1, end);

  const lift = (rule: Uint32Array, choices: Uint32Array): void => {
    const [stateOf, exits] = [statesOfChoices(model), new Uint8Array(states.length)];
    for (const state of rests.members) {
      if (states[state]) choices[state] = rests.inside.indexOf(1, model.stateOffsets[state]);
    }
    for (const own of rule) {
      const choice = rows.origins[own];
      if (choice < 0) continue;
      choices[stateOf[choice]] = choice;
      exits[stateOf[choice]] = 1;
    }
    if (rests.members.length === rests.count) return;
    const toExits = attractor(model, exits, (choice) => rests.inside[choice] === 1);
    steer(choices, toExits);
  };
  return { rows, ended, towards: attractor(rows, ended), nodeOf, lift };
}
