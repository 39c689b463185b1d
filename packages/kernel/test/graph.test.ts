import { rowsFrom } from "@mdpkit/testing";
import { expect, test } from "vitest";
import { dissectionOrder } from "../src/graph/dissection.js";
import { breadthFirst, reverseGraph, stateGraph, strongComponents } from "../src/index.js";
import { randomNumbers, walkOnSquare } from "./support.js";

const graphOf = (size, targetsOf) => stateGraph(rowsFrom(size, (node) => targetsOf(node).map((to) => [0, [[to, 1]]])));

test.each([1, 2, 3, 4, 5])("components are the nodes that reach each other, sinks first (seed %d)", (seed) => {
  const random = randomNumbers(seed * 1000);
  const edges = Array.from({ length: 30 }, () => [0, 1].filter(() => random() < 0.7).map(() => (random() * 30) | 0));
  const reaches = edges.map((targets, node) => new Set([node, ...targets]));
  for (const set of reaches) for (const node of set) for (const to of edges[node]) set.add(to);
  const graph = graphOf(30, (node) => edges[node]);
  const { componentOf } = strongComponents(graph);
  for (const [from, set] of reaches.entries()) {
    expect(new Set(breadthFirst(graph, [from]))).toEqual(set);
    for (const to of set) expect(Math.sign(componentOf[from] - componentOf[to])).toBe(reaches[to].has(from) ? 0 : 1);
    const sources = new Set([...reaches.keys()].filter((node) => reaches[node].has(from)));
    expect(new Set(breadthFirst(reverseGraph(graph), [from]))).toEqual(sources);
  }
});

test("a path a million long needs no recursion", () => {
  const offsets = Uint32Array.from({ length: 1e6 + 1 }, (_, node) => node);
  const targets = offsets.slice(1).fill(1e6 - 1, -1);
  expect(strongComponents({ offsets, targets }).count).toBe(1e6);
});

test("a transition with no chance is no edge", () => {
  const rows = rowsFrom(2, (state) => [[0, [0, 1].map((to) => [to, Number(to === state)])]]);
  expect([...stateGraph(rows).targets]).toEqual([0, 1]);
});

test("a dissection places every node once", () => {
  const order = dissectionOrder(stateGraph(walkOnSquare(30)));
  expect([...order.sort()]).toEqual([...Array(900).keys()]);
});
