import { type EndComponents, type WideResiduals, WideVector, wideResiduals } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";
import { regroup } from "../derived/regroup.js";

/**
 * The maximal end components side by side, with only the choices that stay inside them: so many communicating models.
 * Whatever h is, no policy that stays in one has a gain above the greatest r + Ph − h there (8.5.5).
 */
export class Interiors {
  readonly rows: SparseRows;
  /** For each of its states: its component. */
  readonly componentOf: Int32Array;
  /** For each component: the least upper bound on its gain that has been proved so far. */
  readonly ceilings: Float64Array;
  /** For each of its states, and each of its choices: the model's own. Absent where it is the whole model. */
  private readonly origins?: { readonly states: Uint32Array; readonly choices: Int32Array };

  constructor(model: SparseRows, components: EndComponents, ceiling: number) {
    const { members, inside } = components;
    this.rows = model;
    this.componentOf = components.componentOf;
    if (inside.includes(0)) {
      // Keeps the model's order of states, which is often what makes its systems narrow.
      const states = members.slice().sort();
      const nodeOf = new Uint32Array(components.componentOf.length);
      for (let node = 0; node < states.length; node++) nodeOf[states[node]] = node;
      const rows = regroup(model, nodeOf, states.length, (node, add) => {
        for (let c = model.stateOffsets[states[node]]; c < model.stateOffsets[states[node] + 1]; c++)
          if (inside[c]) add(c);
      });
      this.rows = rows;
      this.componentOf = new Int32Array(states.length).map((_, node) => components.componentOf[states[node]]);
      this.origins = { states, choices: rows.origins };
    }
    this.ceilings = new Float64Array(components.count).fill(ceiling);
    const zero = new WideVector(this.componentOf.length);
    const none = new Float64Array(this.rows.rewards.length);
    this.tighten(zero, { values: this.rows.rewards, errors: none });
  }

  /** Lowers the ceilings by what r − g + Ph − h shows. */
  tighten(gain: WideVector, { values, errors }: Pick<WideResiduals, "values" | "errors">): void {
    const { stateOffsets } = this.rows;
    const proved = new Float64Array(this.ceilings.length).fill(-Infinity);
    for (let state = 0; state < this.componentOf.length; state++) {
      let most = -Infinity;
      for (let c = stateOffsets[state]; c < stateOffsets[state + 1]; c++) most = Math.max(most, values[c] + errors[c]);
      proved[this.componentOf[state]] = Math.max(proved[this.componentOf[state]], gain.roundedUp(state, most));
    }
    for (let c = 0; c < proved.length; c++) if (proved[c] < this.ceilings[c]) this.ceilings[c] = proved[c];
  }

  /** Lowers the ceilings by any gain and relative values of the whole model's states. */
  tightenBy(gain: WideVector, relative: WideVector): void {
    const own = this.restrict(gain);
    this.tighten(own, wideResiduals(this.rows, this.restrict(relative), own));
  }

  restrict(whole: WideVector): WideVector {
    if (!this.origins) return whole;
    const { states } = this.origins;
    const part = new WideVector(states.length);
    for (let node = 0; node < states.length; node++) part.take(node, whole, states[node]);
    return part;
  }

  /** A rule of the model, as far as it stays inside; elsewhere the best reward that does. */
  narrow(choices: Uint32Array): Uint32Array {
    if (!this.origins) return choices.slice();
    const { stateOffsets, rewards } = this.rows;
    const { states, choices: origins } = this.origins;
    return states.map((state, node) => {
      let best = stateOffsets[node];
      for (let choice = best; choice < stateOffsets[node + 1]; choice++) {
        if (origins[choice] === choices[state]) return choice;
        if (rewards[choice] > rewards[best]) best = choice;
      }
      return best;
    });
  }

  /** Writes one of its rules into a rule of the model. */
  widen(own: Uint32Array, choices: Uint32Array): void {
    const { origins } = this;
    if (!origins) choices.set(own);
    else for (let node = 0; node < own.length; node++) choices[origins.states[node]] = origins.choices[own[node]];
  }
}
