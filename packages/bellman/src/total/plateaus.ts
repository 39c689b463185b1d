// An upper bound for models in which a policy can dawdle, at no loss, for longer than any double can count.
import { type EndComponents, endComponents, largestSize } from "@mdpkit/chains";
import type { Work } from "@mdpkit/core";
import { uncounted } from "../iteration/uncounted.js";
import { type Quotient, quotient } from "./quotient.js";
import type { Settings, ShortestPath } from "./shortest-path.js";
import { solveShortestPath } from "./solve-path.js";

/** How closely values must agree, relative to the largest, to count as a plateau. */
const PLATEAUS = [1e-13, 1e-10, 1e-7, 1e-4];

type Ending = Pick<ShortestPath, "rows" | "ended">;

/** How far the optimum can be above `values`, by merging their plateaus; Infinity if that proves nothing. */
export function* excessByPlateaus(path: Ending, values: Float64Array, settings: Settings): Work<number> {
  for (const share of PLATEAUS) {
    const { merged, nodeOf } = mergePlateaus(path, values, share * largestSize(values));
    const startValues = new Float64Array(merged.ended.length);
    for (const [state, node] of nodeOf.entries()) if (node >= 0) startValues[node] = values[state];
    const top = yield* uncounted(solveShortestPath(merged, { ...settings, startValues }));
    const gap = values.reduce((most, value, state) => Math.max(most, (top.values[nodeOf[state]] ?? 0) - value), 0);
    if (top.errorBound < Infinity) return (gap + top.errorBound) * (1 + 4 * Number.EPSILON);
  }
  return Infinity;
}

/**
 * The problem in which states whose values agree within `tolerance` are one, so that a policy may jump between them.
 * That can only raise the optimum, and does not if the values are truly equal; but it leaves nowhere to dawdle.
 */
function mergePlateaus(
  path: Ending,
  values: Float64Array,
  tolerance: number,
): { merged: ShortestPath; nodeOf: Int32Array } {
  const first = merge(path, plateausOf(path, values, tolerance));
  // The jumps may have closed new loops of zero reward.
  const loops = endComponents(first.rows, (choice) => first.rows.rewards[choice] === 0);
  const merged = merge(first, loops);
  return { merged, nodeOf: first.nodeOf.map((node) => merged.nodeOf[node] ?? -1) };
}

function merge({ rows, ended }: Ending, groups: EndComponents): Quotient {
  return quotient(rows, groups, { states: ended.map((flag) => 1 - flag), keep: () => true, mayStop: () => false });
}

function plateausOf({ rows, ended }: Ending, values: Float64Array, tolerance: number): EndComponents {
  const members = Uint32Array.from(ended.keys()).filter((state) => !ended[state]);
  members.sort((a, b) => values[a] - values[b]);
  const componentOf = new Int32Array(ended.length).fill(-1);
  const starts = [0];
  for (const [place, state] of members.entries()) {
    if (values[state] - values[members[starts[starts.length - 1]]] > tolerance) starts.push(place);
    componentOf[state] = starts.length - 1;
  }
  const inside = new Uint8Array(rows.rewards.length);
  for (const state of members) {
    for (let choice = rows.stateOffsets[state]; choice < rows.stateOffsets[state + 1]; choice++) {
      let stays = rows.rewards[choice] <= 0;
      for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1] && stays; t++) {
        stays = componentOf[rows.targets[t]] === componentOf[state] || rows.probabilities[t] === 0;
      }
      inside[choice] = Number(stays);
    }
  }
  return { count: starts.length, componentOf, starts: Uint32Array.from([...starts, members.length]), members, inside };
}
