/**
 * What a rule collects until it reaches a set of ending states, with a proof.
 *
 * Let t fall by at least d(s) > 0 in expectation at each step. If the residual r + Pv − v is within δd in every
 * state, then v + δt is a super-solution and v − δt a sub-solution, and the true total lies between them. A residual
 * counts once for every step, so both are kept in wide numbers.
 */
import type { Rule, Work } from "@mdpkit/core";
import type { Chain, Kernel, LinearSystem } from "@mdpkit/kernel";
import { usable } from "../wide/refine.js";
import { largestSize, ROUND_UP } from "../wide/sizes.js";
import { WideVector } from "../wide/wide-vector.js";
import { TakenRows } from "./taken-rows.js";

const MOST_REFINEMENTS = 12;

export class Absorption {
  /** No state has more expected steps, nor a larger `steps`. Infinity where that could not be proved. */
  readonly mostSteps: number;

  private constructor(
    readonly taken: TakenRows,
    private readonly system: LinearSystem,
    private readonly ended: Uint8Array,
    /** About the expected number of steps from each state: the t of the proof. */
    readonly steps: WideVector,
    private readonly drops: Float64Array,
  ) {
    const least = drops.reduce((a, b) => Math.min(a, b), 1);
    this.mostSteps = least > 0 ? (steps.size / least) * ROUND_UP : Infinity;
  }

  /** Every state must be able to reach one that `ended` marks. It lasts until `chain` is given another rule. */
  static *of(kernel: Kernel, chain: Chain, rule: Rule, ended: Uint8Array): Work<Absorption> {
    const system = chain.load(rule).system(1, ended);
    const taken = new TakenRows(kernel.rows, rule);
    const steps = new WideVector(ended.length);
    const lack = new Float64Array(ended.length).fill(1);
    for (let round = 1; ; round++) {
      yield* correct(system, steps, lack, 1e-3);
      const { values: rises, errors } = taken.residuals(steps);
      for (let state = 0; state < lack.length; state++) lack[state] = ended[state] ? 0 : 1 + rises[state];
      if (round < 4 && largestSize(lack) > 0.01) continue;
      const drops = rises.map((rise, state) => (ended[state] ? Infinity : -rise - errors[state]));
      return new Absorption(taken, system, ended, steps, drops);
    }
  }

  /**
   * Corrects `values`, which are 0 in the ending states, until their error is within `aim` or falls no further.
   * Returns δ: the rule's total is within δ × `steps` of them, and so within δ × `mostSteps`.
   */
  *refine(values: WideVector, aim: number): Work<number> {
    const { ended, drops, mostSteps } = this;
    const free = new WideVector(ended.length);
    for (let round = 0, before = Infinity; ; round++) {
      const { values: left, errors } = this.taken.residuals(values, free);
      let [slack, noise] = [0, 0];
      for (let state = 0; state < ended.length; state++) {
        if (ended[state]) continue;
        slack = Math.max(slack, (Math.abs(left[state]) + errors[state]) / drops[state]);
        noise = Math.max(noise, errors[state] / drops[state]);
      }
      const isProved = mostSteps < Infinity && slack < Infinity;
      const isEnough = isProved && (slack * mostSteps <= aim || slack <= 2 * noise);
      // A first correction may raise the residual, since small residuals can hide a large error.
      const isStuck = round > 1 && !(slack < before / 2);
      if (isEnough || isStuck || round === MOST_REFINEMENTS) return isProved ? slack * ROUND_UP : Infinity;
      before = slack;
      yield* correct(this.system, values, left, isProved ? aim / mostSteps / 4 : 0);
    }
  }
}

function* correct(system: LinearSystem, values: WideVector, residuals: Float64Array, tolerance: number): Work<void> {
  yield* system.solve(residuals, residuals, { tolerance });
  for (let state = 0; state < residuals.length; state++) values.add(state, usable(residuals[state]));
  yield;
}
