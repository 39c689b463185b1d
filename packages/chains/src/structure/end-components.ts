/**
 * Maximal end components: the largest sets of states that a policy can stay in for ever while visiting them all.
 * Each round splits the states into strong components and drops the choices that can leave theirs, until none can.
 */
import type { SparseRows } from "@mdpkit/core";
import { type Components, stateGraph, strongComponents } from "@mdpkit/kernel";
import { arrivals, type ChoiceFilter, keptChoices, leaves } from "./choices.js";
import { peel } from "./peel.js";

export interface EndComponents {
  readonly count: number;
  /** For each state: its component, or -1 where it is in none, and so is transient under every policy. */
  readonly componentOf: Int32Array;
  /** Component `c` has the states from `members[starts[c]]` up to `members[starts[c + 1]]`. */
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
  /** For each choice: 1 where it is kept and never leaves its state's component. */
  readonly inside: Uint8Array;
}

/** The maximal end components of all choices or, given `keep`, of those that it keeps. */
export function endComponents(rows: SparseRows, keep?: ChoiceFilter): EndComponents {
  const inside = keptChoices(rows, keep);
  let into: ReturnType<typeof arrivals> | undefined;
  for (;;) {
    const components = strongComponents(stateGraph(rows, (choice) => inside[choice] === 1));
    const weakened = components.count === 1 ? [] : dropLeavers(rows, inside, components.componentOf);
    // A lone state stays a strong component whatever it loses.
    const { starts, componentOf } = components;
    const suspects = weakened.filter((state) => starts[componentOf[state] + 1] - starts[componentOf[state]] > 1);
    if (suspects.length === 0) return collect(rows, inside, components);
    into ??= arrivals(rows);
    peel(rows, into, inside, components, suspects);
  }
}

/** Returns the states that lost a choice. */
function dropLeavers(rows: SparseRows, inside: Uint8Array, componentOf: Uint32Array): number[] {
  const weakened: number[] = [];
  for (let state = 0; state < componentOf.length; state++) {
    for (let choice = rows.stateOffsets[state]; choice < rows.stateOffsets[state + 1]; choice++) {
      if (inside[choice] === 0 || !leaves(rows, choice, componentOf, componentOf[state])) continue;
      inside[choice] = 0;
      if (weakened.at(-1) !== state) weakened.push(state);
    }
  }
  return weakened;
}

function collect({ stateOffsets }: SparseRows, inside: Uint8Array, strong: Components): EndComponents {
  const componentOf = new Int32Array(strong.members.length).fill(-1);
  const members = new Uint32Array(componentOf.length);
  const starts = new Uint32Array(strong.count + 1);
  let [count, placed] = [0, 0];
  for (let component = 0; component < strong.count; component++) {
    const first = strong.members[strong.starts[component]];
    let choice = stateOffsets[first];
    while (choice < stateOffsets[first + 1] && inside[choice] === 0) choice++;
    if (choice === stateOffsets[first + 1]) continue;
    for (let i = strong.starts[component]; i < strong.starts[component + 1]; i++) {
      componentOf[strong.members[i]] = count;
      members[placed++] = strong.members[i];
    }
    starts[++count] = placed;
  }
  return { count, componentOf, starts: starts.slice(0, count + 1), members: members.subarray(0, placed), inside };
}
