/**
 * How far each choice leads a rule's own, as a power series in the discount. With λ = λ₀ + t(1 − λ₀), the rule's value
 * is Σ tᵏMᵏv, where v is its value at λ₀ and M = (1 − λ₀)(I − λ₀P)⁻¹P. M is stochastic, so no term has a greater span
 * than v. A constant in the values changes no lead, and is left out.
 */
import type { Work } from "@mdpkit/core";
import type { Chain, Kernel, LinearSystem } from "@mdpkit/kernel";

/** Up to this t, what follows the last term is below rounding. */
export const REACH = 0.25;
export const TERMS = 24;

export class Leads {
  /** A lead no greater than this is taken for a tie. */
  tolerance = 0;
  private readonly series: Float64Array;
  private readonly chain: Chain;
  private readonly term: Float64Array;
  private readonly scratch: Float64Array;
  private readonly means: Float64Array;
  private readonly noRewards: Float64Array;
  private system!: LinearSystem;
  private discount = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly rule: Uint32Array,
  ) {
    this.series = new Float64Array(kernel.choiceCount * TERMS);
    this.chain = kernel.chain();
    [this.term, this.scratch] = [kernel.vector(), kernel.vector()];
    [this.means, this.noRewards] = [kernel.choiceVector(), kernel.choiceVector()];
  }

  /** The coefficients of one choice. */
  of(choice: number): Float64Array {
    return this.series.subarray(choice * TERMS, (choice + 1) * TERMS);
  }

  /** Finds the constant terms, for the rule as it now is. */
  *evaluate(discount: number): Work<void> {
    const { kernel, chain, term, scratch } = this;
    this.discount = discount;
    this.system = chain.load(this.rule).system(discount);
    this.centre(chain.rewards);
    term.fill(0);
    // The second pass removes the rounding of the large constant that the first one finds.
    for (let pass = 0; pass < 2; pass++) {
      const { min, max } = chain.step(term, discount, scratch);
      kernel.combine(scratch, 1, scratch, -1, term, -(min + max) / 2);
      yield* this.system.solve(scratch, scratch);
      kernel.combine(term, 1, term, 1, scratch);
      this.tolerance = this.centre(term) * (1e-12 + 1e-15 / (1 - discount));
    }
    this.series.fill(0);
    this.addTerm(0);
  }

  /** Finds the other terms, after `evaluate`. Those that are only rounding become 0. */
  *expand(): Work<void> {
    const { kernel, chain, term, scratch, series } = this;
    for (let k = 1; k < TERMS; k++) {
      chain.expect(term, scratch);
      kernel.combine(term, 1 - this.discount, scratch, 0, scratch);
      yield* this.system.solve(term, term);
      this.centre(term);
      this.addTerm(k);
      yield;
    }
    for (let i = 0; i < series.length; i++) if (Math.abs(series[i]) < this.tolerance / 8) series[i] = 0;
  }

  /** The lead is Δr + λΔPv, and λ has the two terms λ₀ and t(1 − λ₀). */
  private addTerm(k: number): void {
    const { kernel, rule, series, means, discount } = this;
    const { stateOffsets, rewards } = kernel.rows;
    kernel.choiceValues(this.term, 1, means, this.noRewards);
    for (let state = 0; state < rule.length; state++) {
      for (let choice = stateOffsets[state]; choice < stateOffsets[state + 1]; choice++) {
        const ahead = means[choice] - means[rule[state]];
        series[choice * TERMS + k] += discount * ahead + (k === 0 ? rewards[choice] - rewards[rule[state]] : 0);
        if (k + 1 < TERMS) series[choice * TERMS + k + 1] = (1 - discount) * ahead;
      }
    }
  }

  /** Returns the span. */
  private centre(vector: Float64Array): number {
    const { minValue, maxValue } = this.kernel.change(vector, vector);
    this.kernel.combine(vector, 1, vector, 0, vector, -(minValue + maxValue) / 2);
    return maxValue - minValue;
  }
}
