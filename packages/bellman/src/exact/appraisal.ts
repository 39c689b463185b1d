// A rule's standing in rational arithmetic, for lexicographic policy iteration.
import { ExactChain, type ExactRow, type ExactVector } from "@mdpkit/chains";
import type { Work } from "@mdpkit/core";
import type { Appraisal } from "../lexicographic/iteration.js";

/** The level by which most ties are broken, so that it pays to look for those that never will be. */
const DEEP = 3;

export class ExactAppraisal implements Appraisal {
  readonly chain: ExactChain;
  private values?: ExactVector;

  constructor(
    private readonly rows: readonly ExactRow[],
    taken: readonly ExactRow[],
    private readonly isDiscounted: boolean,
  ) {
    this.chain = new ExactChain(taken);
  }

  /** The discounted values, or the Laurent term of order `level − 1`. */
  *figures(level: number): Work<ExactVector> {
    if (!this.isDiscounted) return yield* this.chain.term(level - 1);
    this.values ??= yield* this.chain.discountedValues();
    return this.values;
  }

  *leads(level: number, rivals: readonly number[], stateOf: Uint32Array): Work<number[]> {
    const figures = yield* this.figures(level);
    const withRewards = this.isDiscounted || level === 1;
    const leads: number[] = [];
    for (const choice of rivals) {
      leads.push(this.rows[choice].leadOver(this.chain.rows[stateOf[choice]], figures, withRewards));
      yield;
    }
    if (level !== DEEP || leads.some((lead) => lead > 0)) return leads;
    const tied = rivals.filter((_, k) => leads[k] === 0);
    const equal = new Set(yield* this.equalAtEveryDiscount(tied, stateOf));
    return leads.map((lead, k) => (equal.has(rivals[k]) ? -Infinity : lead));
  }

  /** A rival ties at every order just when taking it once changes no step's expected reward, of the first |S| + 1. */
  private *equalAtEveryDiscount(rivals: readonly number[], stateOf: Uint32Array): Work<number[]> {
    const { rows, chain } = this;
    const [copies, others]: number[][] = [[], []];
    for (const choice of rivals) {
      const { reward, probabilities } = rows[choice].distanceTo(chain.rows[stateOf[choice]]);
      if (reward === 0) (probabilities === 0 ? copies : others).push(choice);
    }
    let left = others;
    const steps = chain.expectedRewards();
    for (let step = 0; step < chain.rows.length && left.length > 0; step++) {
      const expected = steps.next().value;
      left = left.filter((choice) => rows[choice].leadOver(chain.rows[stateOf[choice]], expected, false) === 0);
      yield;
    }
    return [...copies, ...left];
  }
}
