import type { SparseRows } from "@mdpkit/core";

/** A directed graph: node `i` points to `targets` from `offsets[i]` up to `offsets[i + 1]`. Edges may repeat. */
export interface Graph {
  readonly offsets: Uint32Array;
  readonly targets: Uint32Array;
}

/** The graph of all transitions with a positive probability or, given `keep`, of those of the choices it keeps. */
export function stateGraph(rows: SparseRows, keep?: (choice: number, state: number) => boolean): Graph {
  const { stateOffsets, choiceOffsets, probabilities } = rows;
  const stateCount = stateOffsets.length - 1;
  const offsets = new Uint32Array(stateCount + 1);
  const lastSource = new Int32Array(stateCount).fill(-1);
  let targets = new Uint32Array(Math.min(rows.targets.length, 4 * stateCount));
  let count = 0;
  for (let state = 0; state < stateCount; state++) {
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      if (keep && !keep(choice, state)) continue;
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        const target = rows.targets[t];
        if (lastSource[target] === state || probabilities[t] === 0) continue;
        lastSource[target] = state;
        if (count === targets.length) {
          const larger = new Uint32Array(Math.min(rows.targets.length, 4 * count));
          larger.set(targets);
          targets = larger;
        }
        targets[count++] = target;
      }
    }
    offsets[state + 1] = count;
  }
  return { offsets, targets: targets.subarray(0, count) };
}

/** The graph with every edge turned round. `edges` gives each new edge's position in the old `targets`. */
export function reverseGraph(
  { offsets, targets }: Graph,
  targetCount = offsets.length - 1,
): Graph & { readonly edges: Uint32Array } {
  const edgeCount = offsets[offsets.length - 1];
  const starts = new Uint32Array(targetCount + 1);
  for (let edge = 0; edge < edgeCount; edge++) starts[targets[edge] + 1]++;
  for (let node = 0; node < targetCount; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const sources = new Uint32Array(edgeCount);
  const edges = new Uint32Array(edgeCount);
  for (let node = 0; node + 1 < offsets.length; node++) {
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      const position = next[targets[edge]]++;
      sources[position] = node;
      edges[position] = edge;
    }
  }
  return { offsets: starts, targets: sources, edges };
}

/** The nodes that can be reached from `roots`, roots first, in breadth-first order. */
export function breadthFirst({ offsets, targets }: Graph, roots: Iterable<number>): Uint32Array {
  const seen = new Uint8Array(offsets.length - 1);
  const queue = new Uint32Array(seen.length);
  let count = 0;
  for (const root of roots) {
    if (seen[root] === 0) queue[count++] = root;
    seen[root] = 1;
  }
  for (let head = 0; head < count; head++) {
    const node = queue[head];
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      const target = targets[edge];
      if (seen[target] === 0) queue[count++] = target;
      seen[target] = 1;
    }
  }
  return queue.subarray(0, count);
}
