import type { ChainClasses } from "../structure/classes.js";

/** A state that can end in more than one closed class. */
export const SPLIT = -1;

/** For each state: the only closed class that it can reach, or `SPLIT`. */
export function basinsOf({ count, closed, starts, members, componentOf, graph }: ChainClasses): Int32Array {
  const basinOf = new Int32Array(members.length);
  for (let component = 0; component < count; component++) {
    let basin = closed[component] === 1 ? component : undefined;
    for (let i = starts[component]; i < starts[component + 1] && closed[component] === 0; i++) {
      for (let edge = graph.offsets[members[i]]; edge < graph.offsets[members[i] + 1]; edge++) {
        const next = graph.targets[edge];
        if (componentOf[next] !== component) basin = (basin ?? basinOf[next]) === basinOf[next] ? basinOf[next] : SPLIT;
      }
    }
    for (let i = starts[component]; i < starts[component + 1]; i++) basinOf[members[i]] = basin ?? SPLIT;
  }
  return basinOf;
}
