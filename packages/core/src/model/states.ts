import { MdpError } from "../errors.js";
import { limits, requireAtMost } from "../limits.js";
import { quote } from "../text.js";
import { nameOf } from "./names.js";
import type { StateSpace } from "./types.js";
import { ValueIndex } from "./value-index.js";

/** The states 0, 1, …, which take no memory. */
export function numberedStates(stateCount: number): StateSpace<number> {
  requireAtMost(stateCount, limits.states, "states");
  const indexOf = (state: number): number => (Number.isInteger(state) && state >= 0 && state < stateCount ? state : -1);
  return {
    stateCount,
    state: (index) => index,
    stateName: String,
    indexOf,
    indexOfName: (name) => (/^(0|[1-9]\d*)$/.test(name) ? indexOf(Number(name)) : -1),
  };
}

/** The given states, in order. */
export function listedStates<S>(states: Iterable<S>): StateSpace<S> {
  return spaceOf(indexStates(states));
}

export function indexStates<S>(states: Iterable<S>): ValueIndex<S> {
  const index = new ValueIndex<S>();
  for (const state of states) {
    const count = index.values.length;
    requireAtMost(count + 1, limits.states, "states");
    if (index.intern(state) < count) {
      throw new MdpError("invalid-model", `The state ${quote(nameOf(state))} is listed twice. List it once.`);
    }
  }
  return index;
}

export function spaceOf<S>(index: ValueIndex<S>): StateSpace<S> {
  return {
    stateCount: index.values.length,
    state: (i) => index.values[i],
    stateName: (i) => nameOf(index.values[i]),
    indexOf: (state) => index.indexOf(state),
    indexOfName: (name) => index.indexOfName(name),
  };
}
