/**
 * What a rule collects until it reaches a set of ending states, with a proof.
 *
 * Let t fall by at least d(s) > 0 in expectation at each step. If the residual r + Pv − v is within δd in every
 * state, then v + δt is a super-solution and v − δt a sub-solution, and the true total lies between them.
 */
import type { Rule, Work } from "@mdpkit/core";
import type { Chain, Kernel, LinearSystem } from "@mdpkit/kernel";
import { RuleRows } from "./rule-rows.js";
import { type Enclosure, largestSize, TwofoldVector } from "./twofold.js";

const MOST_REFINEMENTS = 12;
/** Covers the rounding of a bound's own few operations. */
export const ROUND_UP = 1 + 2 ** -48;

export class Absorption {
  /** No state has more expected steps. Infinity where that could not be proved. */
  readonly mostSteps: number;
  private readonly drops: Float64Array;

  private constructor(
    readonly taken: RuleRows,
    readonly system: LinearSystem,
    readonly ended: Uint8Array,
    /** About the expected number of steps from each state: the t of the proof. */
    readonly steps: TwofoldVector,
    rises: Enclosure,
  ) {
    this.drops = rises.middle.map((rise, state) => (ended[state] ? Infinity : -rise - rises.radius[state]));
    const least = this.drops.reduce((a, b) => Math.min(a, b), 1);
    this.mostSteps = least > 0 ? (largestSize(steps.high) / least) * ROUND_UP : Infinity;
  }

  /** Every state must be able to reach one that `ended` marks. It lasts until `chain` is given another rule. */
  static *of(kernel: Kernel, chain: Chain, rule: Rule, ended: Uint8Array): Work<Absorption> {
    const system = chain.load(rule).system(1, ended);
    const taken = new RuleRows(kernel.rows, rule);
    const steps = new TwofoldVector(new Float64Array(ended.length));
    const lack = new Float64Array(ended.length).fill(1);
    for (let round = 1; ; round++) {
      yield* correct(system, steps, lack, 1e-3);
      const rises = taken.residuals(steps, false);
      for (let state = 0; state < lack.length; state++) lack[state] = ended[state] ? 0 : 1 + rises.middle[state];
      if (round === 3 || !(largestSize(lack) > 0.01)) return new Absorption(taken, system, ended, steps, rises);
    }
  }

  /**
   * Corrects `values` outside the ending states until their error is within `aim`, or falls no further. Returns δ:
   * the solution of v = r + Pv − charge is within δ × `steps` of them, and so within δ × `mostSteps`.
   */
  *refine(values: TwofoldVector, aim: number, withRewards = true, charge?: TwofoldVector): Work<number> {
    const { ended, drops, mostSteps } = this;
    for (let round = 0, before = Infinity; ; round++) {
      const { middle, radius } = this.taken.residuals(values, withRewards, charge);
      let [slack, noise] = [0, 0];
      for (let state = 0; state < ended.length; state++) {
        if (ended[state]) middle[state] = 0;
        slack = Math.max(slack, (Math.abs(middle[state]) + radius[state]) / drops[state]);
        noise = Math.max(noise, radius[state] / drops[state]);
      }
      const isProved = mostSteps < Infinity && slack < Infinity;
      // A first correction may raise the residual, since small residuals can hide a large error.
      const isStuck = round > 1 && !(slack < before / 2);
      if (isProved && (slack * mostSteps <= aim || slack <= 2 * noise)) return slack * ROUND_UP;
      if (isStuck || round === MOST_REFINEMENTS) return isProved ? slack * ROUND_UP : Infinity;
      before = slack;
      yield* correct(this.system, values, middle, isProved ? aim / mostSteps / 4 : 0);
    }
  }
}

function* correct(system: LinearSystem, values: TwofoldVector, residuals: Float64Array, tolerance: number): Work<void> {
  yield* system.solve(residuals, residuals, { tolerance });
  if (!(largestSize(residuals) < 1e290)) return;
  for (let state = 0; state < residuals.length; state++) values.add(state, residuals[state]);
  yield;
}
