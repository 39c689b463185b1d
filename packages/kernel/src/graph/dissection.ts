import { strongComponents } from "./components.js";
import { type Graph, reverseGraph } from "./graph.js";

const SMALLEST_PART = 8;
/** A node with this many times the mean number of neighbours brings all others close, and hides every separator. */
const HUB = 10;

/**
 * An order of elimination that keeps fill low: the strongly connected components one after another, and each by
 * nested dissection (George), with a middle level of a breadth-first search as the separator and hubs last.
 */
export function dissectionOrder(graph: Graph): Uint32Array {
  const { count, starts, members, componentOf } = strongComponents(graph);
  const size = members.length;
  const sides: Graph[] = [graph, reverseGraph(graph)];
  const order = members.slice();
  /** The start in `order` of the part that a node is in, or -1 once it has its place. */
  const partOf = Int32Array.from(componentOf, (component) => starts[component]);
  const levels = new Int32Array(size);
  const queue = new Uint32Array(size);
  const visits = new Uint32Array(size);
  let visit = 0;

  /** Puts in `queue` from `at` what `root` reaches in its part, and returns where that ends. */
  const search = (root: number, at: number): number => {
    let end = at;
    queue[end++] = root;
    visits[root] = visit;
    levels[root] = 0;
    for (let head = at; head < end; head++) {
      const node = queue[head];
      for (const { offsets, targets } of sides) {
        for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
          const other = targets[edge];
          if (visits[other] === visit || partOf[other] !== partOf[root]) continue;
          visits[other] = visit;
          levels[other] = levels[node] + 1;
          queue[end++] = other;
        }
      }
    }
    return end;
  };

  const parts: [from: number, to: number][] = [];
  const addPart = (from: number, to: number): void => {
    for (let i = from; i < to; i++) partOf[order[i]] = from;
    if (to - from > SMALLEST_PART) parts.push([from, to]);
  };
  /** Moves the nodes that `isLast` picks to the end of their part, and makes a part of the others. */
  const placeLast = (from: number, to: number, isLast: (node: number) => boolean): void => {
    let [front, back] = [from, to];
    for (const node of order.slice(from, to)) order[isLast(node) ? --back : front++] = node;
    for (let i = back; i < to; i++) partOf[order[i]] = -1;
    addPart(from, back);
  };

  const hubDegree = HUB * (1 + (2 * graph.offsets[size]) / size);
  const isHub = (node: number): boolean =>
    sides.reduce((degree, { offsets }) => degree + offsets[node + 1] - offsets[node], 0) > hubDegree;
  for (let c = 0; c < count; c++)
    if (starts[c + 1] - starts[c] > SMALLEST_PART) placeLast(starts[c], starts[c + 1], isHub);

  for (let part = parts.pop(); part; part = parts.pop()) {
    const [from, to] = part;
    const ends = [from];
    visit++;
    for (let i = from; i < to; i++) if (visits[order[i]] !== visit) ends.push(search(order[i], ends[ends.length - 1]));
    if (ends.length > 2) {
      order.set(queue.subarray(from, to), from);
      for (let piece = 1; piece < ends.length; piece++) addPart(ends[piece - 1], ends[piece]);
      continue;
    }
    // From the node found last, the levels are many and so thin.
    visit++;
    search(queue[to - 1], from);
    const depth = levels[queue[to - 1]];
    const middle = Math.min(levels[queue[(from + to) >>> 1]], depth - 1);
    if (depth >= 2) placeLast(from, to, (node) => levels[node] === middle);
  }

  // Sources first: a row then points only to later components, and takes no fill from them.
  const result = new Uint32Array(size);
  for (let c = 0; c < count; c++) {
    for (let i = starts[c]; i < starts[c + 1]; i++) result[size - starts[c + 1] + i - starts[c]] = order[i];
  }
  return result;
}
