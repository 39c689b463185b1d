import type { SparseRows, Work } from "@mdpkit/core";
import type { Chain, LinearSystem } from "@mdpkit/kernel";
import type { ChainClasses } from "../structure/classes.js";
import { SPLIT } from "./basins.js";
import { LARGE_CHAIN, meanAfter } from "./rule-rows.js";

/** One state of each closed class, held at 0, which makes I − P invertible on all the classes at once. */
export interface Pins {
  /** For each closed class: its pinned state. */
  readonly pinOf: Uint32Array;
  /** I − P, with the pins and the split states held. */
  readonly system: LinearSystem;
  /** For each state: the mean time to its pin. */
  readonly times: Float64Array;
  /** For each closed class: the mean time between visits to its pin. */
  readonly returnTimes: Float64Array;
}

/** A pin may be this many times rarer than the average state of its class. */
const RARITY = 20;
/** Up to this size, it is cheaper to try any state first than to look for a good one. */
const SMALL_CLASS = 64;
const TIME_TOLERANCE = 1e-6;

/**
 * Pins each class at a state that is often visited. The system's condition is about the time that it takes to reach
 * the pin, and a queue's far end can be 1e30 steps away. Discounted visits are safe to compute, and show where to go.
 */
export function* pinClasses(rows: SparseRows, chain: Chain, classes: ChainClasses, basinOf: Int32Array): Work<Pins> {
  const { count, closed, starts, members } = classes;
  const sizeOf = (component: number): number => starts[component + 1] - starts[component];
  const pinOf = new Uint32Array(count);
  const recurrent: number[] = [];
  let largest = 0;
  for (let component = 0; component < count; component++) {
    if (closed[component] === 0) continue;
    recurrent.push(component);
    pinOf[component] = members[starts[component]];
    largest = Math.max(largest, sizeOf(component));
  }
  const discounts = [1 - 0.1 / largest, 1 - 1e-3 / largest ** 2, 1 - Number.EPSILON].filter((discount) => discount < 1);
  const ones = new Float64Array(members.length).fill(1);
  const [times, returnTimes] = [new Float64Array(members.length), new Float64Array(count)];

  let doubtful = largest > SMALL_CLASS ? recurrent : [];
  for (;;) {
    if (doubtful.length > 0) yield* movePins(chain, classes, doubtful, discounts.shift() as number, pinOf);
    const held = new Uint8Array(members.length);
    for (let state = 0; state < held.length; state++) if (basinOf[state] === SPLIT) held[state] = 1;
    for (const component of recurrent) held[pinOf[component]] = 1;
    const system = chain.system(1, held);
    yield* system.solve(ones, times, { tolerance: members.length < LARGE_CHAIN ? 0 : TIME_TOLERANCE });
    for (const component of recurrent) returnTimes[component] = 1 + meanAfter(rows, pinOf[component], times);
    doubtful = recurrent.filter((c) => !(returnTimes[c] >= 1 && returnTimes[c] <= RARITY * sizeOf(c)));
    if (doubtful.length === 0 || discounts.length === 0) return { pinOf, system, times, returnTimes };
  }
}

function* movePins(
  chain: Chain,
  classes: ChainClasses,
  which: number[],
  discount: number,
  pinOf: Uint32Array,
): Work<void> {
  const { starts, members } = classes;
  const held = new Uint8Array(members.length).fill(1);
  for (const component of which) for (let i = starts[component]; i < starts[component + 1]; i++) held[members[i]] = 0;
  const visits = new Float64Array(members.length).fill(1);
  yield* chain
    .system(discount, held)
    .solve(visits, visits, { transposed: true, tolerance: members.length < LARGE_CHAIN ? 0 : 0.1 });
  for (const component of which) {
    for (let i = starts[component]; i < starts[component + 1]; i++) {
      if (visits[members[i]] > visits[pinOf[component]]) pinOf[component] = members[i];
    }
  }
}
