import { type Graph, reverseGraph } from "./graph.js";

/** An edge this much lighter than its row's heaviest is weak: the values at its two ends need not be alike. */
const WEAK = 0.05;

export interface Groups {
  readonly count: number;
  readonly groupOf: Uint32Array;
  /** Group `g` has the nodes from `members[starts[g]]` up to `members[starts[g + 1]]`. */
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
}

/** Parts the nodes into groups of up to `size`, each grown breadth first along strong edges, either way. */
export function groupNodes(graph: Graph & { weights: Float64Array }, size: number): Groups {
  const strong = strongEdges(graph);
  const sides = [strong, reverseGraph(strong)];
  const nodeCount = graph.offsets.length - 1;
  const groupOf = new Uint32Array(nodeCount);
  const members = new Uint32Array(nodeCount);
  const starts = new Uint32Array(nodeCount + 1);
  const isPlaced = new Uint8Array(nodeCount);
  let [count, placed] = [0, 0];
  for (let seed = 0; seed < nodeCount; seed++) {
    if (isPlaced[seed]) continue;
    const full = placed + size;
    let head = placed;
    isPlaced[seed] = 1;
    for (members[placed++] = seed; head < placed; head++) {
      const node = members[head];
      groupOf[node] = count;
      for (const { offsets, targets } of sides) {
        for (let edge = offsets[node]; edge < offsets[node + 1] && placed < full; edge++) {
          if (isPlaced[targets[edge]]) continue;
          isPlaced[targets[edge]] = 1;
          members[placed++] = targets[edge];
        }
      }
    }
    starts[++count] = placed;
  }
  return { count, groupOf, starts: starts.subarray(0, count + 1), members };
}

function strongEdges({ offsets, targets, weights }: Graph & { weights: Float64Array }): Graph {
  const kept = { offsets: new Uint32Array(offsets.length), targets: new Uint32Array(targets.length) };
  let count = 0;
  for (let node = 0; node + 1 < offsets.length; node++) {
    let heaviest = 0;
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) heaviest = Math.max(heaviest, weights[edge]);
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      if (weights[edge] >= WEAK * heaviest) kept.targets[count++] = targets[edge];
    }
    kept.offsets[node + 1] = count;
  }
  return kept;
}
