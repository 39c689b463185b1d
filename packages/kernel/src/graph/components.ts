import type { Graph } from "./graph.js";

/** Strongly connected components, sinks first: no edge leads to a component with a higher number. */
export interface Components {
  readonly count: number;
  readonly componentOf: Uint32Array;
  /** Component `c` has the nodes from `members[starts[c]]` up to `members[starts[c + 1]]`. */
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
}

const DONE = 0xffffffff;

/** Tarjan's search, with its own stack in place of recursion. */
export function strongComponents({ offsets, targets }: Graph): Components {
  const size = offsets.length - 1;
  const [componentOf, members, rank, low, path, open] = Array.from({ length: 6 }, () => new Uint32Array(size));
  const starts = new Uint32Array(size + 1);
  const nextEdge = offsets.slice();
  let [count, placed, visited, openCount] = [0, 0, 0, 0];

  for (let root = 0; root < size; root++) {
    if (rank[root] !== 0) continue;
    path[0] = root;
    for (let depth = 0; depth >= 0; ) {
      const node = path[depth];
      if (rank[node] === 0) {
        rank[node] = low[node] = ++visited;
        open[openCount++] = node;
      }
      let edge = nextEdge[node];
      for (; edge < offsets[node + 1] && rank[targets[edge]] !== 0; edge++) {
        if (low[targets[edge]] < low[node]) low[node] = low[targets[edge]];
      }
      // The edge is met again on the way back, and its target's low link is taken then.
      nextEdge[node] = edge;
      if (edge < offsets[node + 1]) {
        path[++depth] = targets[edge];
        continue;
      }
      depth--;
      if (low[node] !== rank[node]) continue;
      for (let member = -1; member !== node; ) {
        member = open[--openCount];
        low[member] = DONE;
        componentOf[member] = count;
        members[placed++] = member;
      }
      starts[++count] = placed;
    }
  }
  return { count, componentOf, starts: starts.subarray(0, count + 1), members };
}
