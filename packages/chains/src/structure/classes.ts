import type { Rule, SparseRows } from "@mdpkit/core";
import { type Components, type Graph, stateGraph, strongComponents } from "@mdpkit/kernel";

/** The communicating classes of a chain (A.2). No class leads to one with a higher number. */
export interface ChainClasses extends Components {
  readonly graph: Graph;
  /** For each class: 1 where nothing leaves it, so that its states are recurrent. */
  readonly closed: Uint8Array;
  readonly closedCount: number;
}

/** The classes of a rule's chain or, with no rule, of the chain that takes every action. */
export function chainClasses(rows: SparseRows, rule?: Rule): ChainClasses {
  const graph = stateGraph(rows, rule && takenBy(rule));
  const components = strongComponents(graph);
  const { componentOf } = components;
  const closed = new Uint8Array(components.count).fill(1);
  for (let state = 0; state < componentOf.length; state++) {
    for (let edge = graph.offsets[state]; edge < graph.offsets[state + 1]; edge++) {
      if (componentOf[graph.targets[edge]] !== componentOf[state]) closed[componentOf[state]] = 0;
    }
  }
  return { ...components, graph, closed, closedCount: closed.reduce((sum, flag) => sum + flag, 0) };
}

function takenBy({ choices, weights }: Rule): (choice: number, state: number) => boolean {
  return weights ? (choice) => weights[choice] > 0 : (choice, state) => choices[state] === choice;
}

/** The period of each class; 0 for a lone state that is never returned to. */
export function classPeriods({ graph, count, componentOf, starts, members }: ChainClasses): Uint32Array {
  const periods = new Uint32Array(count);
  const level = new Int32Array(componentOf.length).fill(-1);
  const queue = new Uint32Array(componentOf.length);
  for (let component = 0, head = 0, tail = 0; component < count; component++) {
    queue[tail++] = members[starts[component]];
    level[queue[head]] = 0;
    for (; head < tail; head++) {
      const state = queue[head];
      for (let edge = graph.offsets[state]; edge < graph.offsets[state + 1]; edge++) {
        const next = graph.targets[edge];
        if (componentOf[next] !== component) continue;
        if (level[next] < 0) {
          level[next] = level[state] + 1;
          queue[tail++] = next;
        }
        periods[component] = gcd(level[state] + 1 - level[next], periods[component]);
      }
    }
  }
  return periods;
}

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
