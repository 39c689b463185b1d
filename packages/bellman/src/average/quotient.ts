/**
 * Where to settle. Every policy ends in an end component, so with each one taken as a single place that offers its
 * ceiling for stopping, the best gain is at most the value of an optimal-stopping problem. That problem has no end
 * components of its own: every policy stops, and any x with x ≥ Px and x ≥ the offers is an upper bound.
 */
import { attractor, type EndComponents, type WideResiduals, WideVector } from "@mdpkit/chains";
import type { SparseRows, Work } from "@mdpkit/core";
import { stateGraph, strongComponents } from "@mdpkit/kernel";
import { optimiseTotals } from "./proper.js";
import { type Regrouped, regroup } from "./regroup.js";

export class Quotient {
  /** The components, then the other states, then the end. Each node's first choice is to stop. */
  private readonly rows: Regrouped;
  private readonly nodeOf: Uint32Array;
  private readonly choices: Uint32Array;
  private readonly allowed: Uint8Array;
  /** For each node: the greatest offer that it can reach. */
  private readonly caps: Float64Array;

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
    this.rows = regroup(model, this.nodeOf, stop.target + 1, (node, add) => {
      const addExits = (state: number): void => {
        for (let c = model.stateOffsets[state]; c < model.stateOffsets[state + 1]; c++) if (inside[c] === 0) add(c);
      };
      add(stop);
      if (node < count) for (let i = starts[node]; i < starts[node + 1]; i++) addExits(members[i]);
      else if (node < stop.target) addExits(others[node - count]);
    });
    const { rewards, stateOffsets } = this.rows;
    rewards.fill(0);
    this.allowed = new Uint8Array(rewards.length).fill(1);
    this.choices = stateOffsets.slice(0, -1);
    for (let node = 0; node < stop.target; node++) {
      if (node < count) rewards[stateOffsets[node]] = offers[node];
      else this.allowed[this.choices[node]++] = 0;
    }
    this.caps = greatestInReach(this.rows, offers);
  }

  /** Solves the stopping problem, and returns a bound on the best gain of each state of the model. */
  *ceilings(epsilon: number): Work<WideVector> {
    const { rows, caps, choices, allowed, nodeOf } = this;
    const first = yield* optimiseTotals(rows, choices, bonusFor(new WideVector(caps)), allowed);

    // A node as good as its cap needs no proof, however long a policy could wander from it.
    const [rewards, open, proving] = [rows.rewards.slice(), allowed.slice(), choices.slice()];
    const bonus = bonusFor(first.values);
    for (let node = 0; node + 1 < choices.length; node++) {
      const [stop, end] = [rows.stateOffsets[node], rows.stateOffsets[node + 1]];
      for (let choice = stop + 1; choice < end; choice++) rewards[choice] = bonus * first.residuals.moves[choice];
      if (caps[node] - first.values.high[node] > epsilon / 16) continue;
      open.fill(0, stop, end)[stop] = 1;
      rewards[stop] = caps[node];
      proving[node] = stop;
    }
    // With a bonus for each move, x exceeds Px by more than rounding can hide.
    const { values, residuals } = yield* optimiseTotals({ ...rows, rewards }, proving, bonus / 4, open);
    const lack = shortfall({ ...rows, rewards }, open, residuals);

    const bounds = new WideVector(nodeOf.length);
    for (let state = 0; state < nodeOf.length; state++) {
      const node = nodeOf[state];
      if (values.roundedUp(node, lack) < caps[node]) {
        bounds.take(state, values, node);
        bounds.add(state, lack + 4 * Number.EPSILON ** 2 * Math.abs(values.high[node]));
      } else bounds.high[state] = caps[node];
    }
    return bounds;
  }

  /** After `ceilings`: changes a rule that stays in every component, so that it leaves those where that pays. */
  steer(choices: Uint32Array): void {
    const { model, nodeOf } = this;
    const { inside } = this.components;
    const isDecided = new Uint8Array(nodeOf.length);
    for (let state = 0; state < nodeOf.length; state++) {
      const exit = this.rows.origins[this.choices[nodeOf[state]]];
      const isOwn = exit >= model.stateOffsets[state] && exit < model.stateOffsets[state + 1];
      if (isOwn) choices[state] = exit;
      isDecided[state] = isOwn || exit < 0 ? 1 : 0;
    }
    if (!isDecided.includes(0)) return;
    const toExit = attractor(model, isDecided, (choice) => inside[choice] === 1).choices;
    for (let state = 0; state < nodeOf.length; state++) if (toExit[state] >= 0) choices[state] = toExit[state];
  }
}

/** What a move earns in the proof: some thousands of times the rounding of wide numbers of this size. */
function bonusFor(values: WideVector): number {
  return Math.max(2 ** -90 * values.size, 1e-280);
}

/** What must be added to x to cover every offer; Infinity unless x ≥ Px for every move. */
function shortfall({ stateOffsets, rewards }: SparseRows, open: Uint8Array, { values, errors }: WideResiduals): number {
  let lack = 0;
  for (let node = 0; node + 2 < stateOffsets.length; node++) {
    for (let choice = stateOffsets[node]; choice < stateOffsets[node + 1]; choice++) {
      const excess = open[choice] === 1 ? values[choice] + errors[choice] : 0;
      if (choice === stateOffsets[node]) lack = Math.max(lack, excess);
      else if (!(excess <= rewards[choice])) return Infinity;
    }
  }
  return lack;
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
