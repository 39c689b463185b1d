// Stochastic shortest-path problems, to which the finite part of any total-reward problem reduces.
import type { Attractor } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";
import { breadthFirst, reverseGraph, stateGraph } from "@mdpkit/kernel";

/** Rows in which the states that `ended` marks are worth 0, and every other can reach one of them. */
export interface ShortestPath {
  readonly rows: SparseRows;
  readonly ended: Uint8Array;
  /** A rule that ends, and the states in order of their distance from the end. */
  readonly towards: Attractor;
}

export interface Settings {
  /** The error bound at which to be content. */
  readonly aim: number;
  readonly startValues?: Float64Array;
  /** Give up at the first improvement that never ends. */
  readonly seeksLoop?: boolean;
  readonly threads?: number;
}

export interface PathAnswer {
  /** A rule that ends. */
  readonly choices: Uint32Array;
  readonly values: Float64Array;
  readonly errorBound: number;
  /** How far the values can be from the rule's own, where only that is proved. */
  readonly ownError?: number;
  readonly stopped?: boolean;
  /** A rule that never ends, and yet seemed no worse. */
  readonly loop?: Uint32Array;
}

/** The rule itself if it ends from every state. Otherwise those from which it cannot go back to a rule that does. */
export function properRule({ rows, ended }: ShortestPath, rule: Uint32Array, proper: Uint32Array): Uint32Array {
  const backwards = reverseGraph(stateGraph(rows, (choice, state) => rule[state] === choice));
  const ending = breadthFirst(backwards, marked(ended));
  if (ending.length === rule.length) return rule;
  const repaired = proper.slice();
  for (const state of ending) repaired[state] = rule[state];
  return repaired;
}

function* marked(flags: Uint8Array): Generator<number> {
  for (let state = flags.indexOf(1); state >= 0; state = flags.indexOf(1, state + 1)) yield state;
}
