/**
 * Where to settle. Every policy ends in an end component, so with each one taken as a single place that offers its
 * ceiling for stopping, the best gain is at most the value of an optimal-stopping problem. That problem has no end
 * components of its own: every policy stops, and any x with x ≥ Px and x ≥ the offers is an upper bound.
 */

import { almostSureAttractor, attractor, type EndComponents, largestSize, WideVector } from "@mdpkit/chains";
import type { SparseRows, Work } from "@mdpkit/core";
import { stateGraph, strongComponents } from "@mdpkit/kernel";
import { type Regrouped, regroup } from "../derived/regroup.js";
import { optimiseTotals } from "./proper.js";
import { bonusFor, proveCeilings, type StoppingProblem, stoppedAtCaps } from "./stopping-proof.js";

export class Settling {
  /** Its nodes are the components, then the other states, then the end. */
  private readonly problem: StoppingProblem & { readonly rows: Regrouped };
  private readonly nodeOf: Uint32Array;
  private readonly choices: Uint32Array;

  constructor(
    private readonly model: SparseRows,
    private readonly components: EndComponents,
    offers: Float64Array,
  ) {
    const { count, componentOf, starts, members, inside } = components;
    const others = new Uint32Array(componentOf.length)
      .map((_, state) => state)
      .filter((state) => componentOf[state] < 0);
    this.nodeOf = Uint32Array.from(componentOf);
    for (let i = 0; i < others.length; i++) this.nodeOf[others[i]] = count + i;
    const stop = { target: count + others.length };
    const rows = regroup(model, this.nodeOf, stop.target + 1, (node, add) => {
      const addExits = (state: number): void => {
        for (let c = model.stateOffsets[state]; c < model.stateOffsets[state + 1]; c++) if (inside[c] === 0) add(c);
      };
      add(stop);
      if (node < count) for (let i = starts[node]; i < starts[node + 1]; i++) addExits(members[i]);
      else if (node < stop.target) addExits(others[node - count]);
    });
    const { rewards, stateOffsets } = rows;
    rewards.fill(0);
    // No policy gets less, so to offer it where none may stop raises no value.
    const least = offers.reduce((a, b) => Math.min(a, b));
    const allowed = new Uint8Array(rewards.length).fill(1);
    this.choices = stateOffsets.slice(0, -1);
    for (let node = 0; node < stop.target; node++) {
      rewards[stateOffsets[node]] = node < count ? offers[node] : least;
      if (node >= count) allowed[this.choices[node]++] = 0;
    }
    this.problem = { rows, allowed, caps: greatestInReach(rows, offers) };
  }

  /** Solves the stopping problem, and returns a bound on the best gain of each state of the model. */
  *ceilings(epsilon: number): Work<WideVector> {
    const { problem, choices, nodeOf } = this;
    let totals = yield* optimiseTotals(problem.rows, choices, bonusFor(largestSize(problem.caps)), problem.allowed);
    const sure = sureWays(problem, totals.values, epsilon / 16);
    if (sure.some((choice) => choice >= 0)) {
      const { rows, allowed } = stoppedAtCaps(problem, choices, (node) => sure[node] >= 0);
      totals = yield* optimiseTotals(rows, choices, bonusFor(largestSize(problem.caps)), allowed);
    }
    const ceilings = yield* proveCeilings(problem, choices, totals, epsilon);
    for (const [node, choice] of sure.entries()) if (choice >= 0) choices[node] = choice;
    const bounds = new WideVector(nodeOf.length);
    for (let state = 0; state < nodeOf.length; state++) bounds.take(state, ceilings, nodeOf[state]);
    return bounds;
  }

  /** After `ceilings`: changes a rule that stays in every component, so that it leaves those where that pays. */
  steer(choices: Uint32Array): void {
    const { model, nodeOf } = this;
    const { inside } = this.components;
    const isDecided = new Uint8Array(nodeOf.length);
    for (let state = 0; state < nodeOf.length; state++) {
      const exit = this.problem.rows.origins[this.choices[nodeOf[state]]];
      const isOwn = exit >= model.stateOffsets[state] && exit < model.stateOffsets[state + 1];
      if (isOwn) choices[state] = exit;
      isDecided[state] = isOwn || exit < 0 ? 1 : 0;
    }
    if (!isDecided.includes(0)) return;
    const toExit = attractor(model, isDecided, (choice) => inside[choice] === 1).choices;
    for (let state = 0; state < nodeOf.length; state++) if (toExit[state] >= 0) choices[state] = toExit[state];
  }
}

/**
 * For each node that falls short of its cap, and yet can be sure of it: the choice that is. Otherwise −1. Only the
 * graph shows such a way, since it takes so long that no step along it raises a value by as much as rounding.
 */
function sureWays({ rows, caps, allowed }: StoppingProblem, values: WideVector, tolerance: number): Int32Array {
  const { choiceOffsets, targets } = rows;
  const isAtCap = Uint8Array.from(caps, (cap, node) => Number(cap - values.high[node] <= tolerance));
  // The end's cap is no offer.
  const keepsCap = (choice: number, node: number): boolean =>
    allowed[choice] === 1 &&
    targets
      .subarray(choiceOffsets[choice], choiceOffsets[choice + 1])
      .every((next) => next + 1 < caps.length && caps[node] - caps[next] <= tolerance / 64);
  return almostSureAttractor(rows, isAtCap, (choice, node) => !isAtCap[node] && keepsCap(choice, node)).choices;
}

function greatestInReach(rows: SparseRows, offers: Float64Array): Float64Array {
  const graph = stateGraph(rows);
  const { count, starts, members } = strongComponents(graph);
  const caps = new Float64Array(members.length).fill(-Infinity);
  caps.set(offers);
  for (let component = 0; component < count; component++) {
    let cap = -Infinity;
    for (let i = starts[component]; i < starts[component + 1]; i++) {
      cap = Math.max(cap, caps[members[i]]);
      for (let e = graph.offsets[members[i]]; e < graph.offsets[members[i] + 1]; e++)
        cap = Math.max(cap, caps[graph.targets[e]]);
    }
    for (let i = starts[component]; i < starts[component + 1]; i++) caps[members[i]] = cap;
  }
  return caps.fill(0, -1);
}
