import type { WideResiduals } from "@mdpkit/chains";
import type { SparseRows } from "@mdpkit/core";
import { stateGraph, strongComponents } from "@mdpkit/kernel";
import { fingerprint } from "../iteration/fingerprint.js";

/**
 * Policy improvement by Gauss-Seidel. A state that switches passes its rise in value on at once, so that news crosses
 * a long chain in one step, not one state a step. Values only rise, so the new rule is still no worse than the old.
 */
export class Improver {
  private readonly order: Uint32Array;
  private readonly seen = new Set<number>();

  /** `allowed` has 1 for each choice that may be taken. */
  constructor(
    private readonly rows: SparseRows,
    private readonly allowed?: Uint8Array,
  ) {
    this.order = strongComponents(stateGraph(rows, allowed && ((choice) => allowed[choice] === 1))).members;
  }

  /**
   * Switches where that earns more than `threshold` a move, given the residuals of the rule's values. Returns whether
   * the rule is now a new one: rounding could otherwise keep a few rules taking turns for ever.
   */
  improve(choices: Uint32Array, residuals: WideResiduals, threshold: number): boolean {
    const { order } = this;
    this.seen.add(fingerprint(choices));
    const present = choices.slice();
    const rises = new Float64Array(order.length);
    const visit = (state: number): void => this.visit(state, present[state], choices, residuals, rises, threshold);
    for (let i = 0; i < order.length; i++) visit(order[i]);
    if (rises.some((rise) => rise > 0)) for (let i = order.length - 1; i >= 0; i--) visit(order[i]);
    if (!this.seen.has(fingerprint(choices))) return true;
    choices.set(present);
    return false;
  }

  private visit(
    state: number,
    present: number,
    choices: Uint32Array,
    { values, errors, moves }: WideResiduals,
    rises: Float64Array,
    threshold: number,
  ): void {
    const { stateOffsets, choiceOffsets, targets, probabilities } = this.rows;
    const doubt = Math.abs(values[present]) + errors[present];
    let best = 0;
    for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
      if (this.allowed?.[choice] === 0) continue;
      let lead = choice === present ? 0 : values[choice] - errors[choice] - doubt;
      for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
        if (targets[t] !== state) lead += probabilities[t] * (rises[targets[t]] * SHARE - rises[state]);
      }
      const rise = lead / (moves[choice] || 1) - (choice === choices[state] ? 0 : threshold);
      if (!(rise > best && rise < Infinity)) continue;
      best = rise;
      choices[state] = choice;
    }
    rises[state] += best;
  }
}

/** Rises are passed on a little short, which covers their rounding and rows that do not quite sum to 1. */
const SHARE = 1 - 1e-8;
