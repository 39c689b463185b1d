// An upper bound for models in which a policy can dawdle, at no loss, for longer than any double can count.
import { type EndComponents, endComponents } from "@mdpkit/chains";
import { quotient } from "./quotient.js";
import type { ShortestPath } from "./shortest-path.js";

/**
 * The problem in which states whose values agree within `tolerance` are one, so that a policy may jump between them.
 * That can only raise the optimum, and does not if the values are truly equal; but it leaves nowhere to dawdle.
 */
export function mergePlateaus(
  path: ShortestPath,
  values: Float64Array,
  tolerance: number,
): { merged: ShortestPath; nodeOf: Int32Array } {
  const first = merge(path, plateausOf(path, values, tolerance));
  // The jumps may have closed new loops of zero reward.
  const loops = endComponents(first.rows, (choice) => first.rows.rewards[choice] === 0);
  const merged = merge(first, loops);
  return { merged, nodeOf: first.nodeOf.map((node) => merged.nodeOf[node] ?? -1) };
}

function merge({ rows, ended }: ShortestPath, groups: EndComponents): ReturnType<typeof quotient> {
  return quotient(rows, groups, { states: ended.map((flag) => 1 - flag), keep: () => true, mayStop: () => false });
}

function plateausOf({ rows, ended }: ShortestPath, values: Float64Array, tolerance: number): EndComponents {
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
