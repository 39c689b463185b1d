import type { SparseRows } from "@mdpkit/core";
import { strongComponents } from "./components.js";
import { type Graph, reverseGraph, stateGraph } from "./graph.js";

/** The states in the order in which news of their values travels, whatever their numbering. */
export interface SweepOrder {
  /** By component, sinks first, and within one by the number of steps to the best state. */
  readonly order: Uint32Array;
  /** Where each run of one component and distance starts in `order`, and where the last ends. */
  readonly levels: Uint32Array;
  /** For each level, the first level of the next component. */
  readonly ends: Uint32Array;
}

/** `values` is any guess at the values: it picks the states to measure distances from. */
export function sweepOrder(rows: SparseRows, values: Float64Array): SweepOrder {
  const graph = stateGraph(rows);
  const { count, componentOf, starts } = strongComponents(graph);
  const size = componentOf.length;
  const bestOf = new Int32Array(count).fill(-1);
  let best = 0;
  for (let state = 0; state < size; state++) {
    const component = componentOf[state];
    if (bestOf[component] < 0 || values[state] > values[bestOf[component]]) bestOf[component] = state;
    if (values[state] > values[best]) best = state;
  }
  const { queue, distances } = searchBackwards(reverseGraph(graph), best, bestOf);

  const order = new Uint32Array(size);
  const places = starts.slice();
  for (let i = 0; i < size; i++) order[places[componentOf[queue[i]]]++] = queue[i];

  const levels = new Uint32Array(size + 1);
  const ends = new Uint32Array(size);
  let levelCount = 0;
  for (let component = 0; component < count; component++) {
    const first = levelCount;
    for (let i = starts[component]; i < starts[component + 1]; i++) {
      if (i === starts[component] || distances[order[i]] !== distances[order[i - 1]]) levels[levelCount++] = i;
    }
    for (let level = first; level < levelCount; level++) ends[level] = levelCount;
  }
  levels[levelCount] = size;
  return { order, levels: levels.slice(0, levelCount + 1), ends: ends.slice(0, levelCount) };
}

/** Breadth first from `first`, and then from each of `others` that is still not reached. */
function searchBackwards(
  { offsets, targets }: Graph,
  first: number,
  others: Int32Array,
): { queue: Uint32Array; distances: Int32Array } {
  const queue = new Uint32Array(offsets.length - 1);
  const distances = new Int32Array(queue.length).fill(-1);
  let [head, tail] = [0, 0];
  for (let i = -1; i < others.length; i++) {
    const root = i < 0 ? first : others[i];
    if (distances[root] >= 0) continue;
    distances[root] = 0;
    for (queue[tail++] = root; head < tail; head++) {
      const state = queue[head];
      for (let edge = offsets[state]; edge < offsets[state + 1]; edge++) {
        if (distances[targets[edge]] >= 0) continue;
        distances[targets[edge]] = distances[state] + 1;
        queue[tail++] = targets[edge];
      }
    }
  }
  return { queue, distances };
}
