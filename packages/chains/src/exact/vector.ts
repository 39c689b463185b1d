import { complete, type Numeric, type Work } from "@mdpkit/core";
import type Fraction from "fraction.js";
import { longGcd } from "./euclid.js";
import { abs, fractionOf, gcd, lcm, nearestDouble, outwardDouble, type Reading } from "./fractions.js";

/**
 * Fractions over one positive denominator. A policy's values share theirs, which may run to thousands of digits, so
 * keeping each in lowest terms would cost far more than finding them.
 */
export class ExactVector {
  constructor(
    readonly numerators: readonly bigint[],
    readonly denominator = 1n,
  ) {}

  static fromFractions(fractions: readonly Fraction[]): ExactVector {
    const denominator = fractions.reduce((common, { d }) => lcm(common, d), 1n);
    return new ExactVector(
      fractions.map(({ s, n, d }) => s * n * (denominator / d)),
      denominator,
    );
  }

  static fromFigures(figures: ArrayLike<Numeric>, reading: Reading): ExactVector {
    return ExactVector.fromFractions(Array.from(figures, (figure) => fractionOf(figure, reading)));
  }

  /** The same numerators, scaled to sum to 1. */
  normalised(): ExactVector {
    const total = this.numerators.reduce((sum, numerator) => sum + numerator, 0n);
    return new ExactVector(this.numerators, total);
  }

  negated(): ExactVector {
    return this.map((numerator) => -numerator);
  }

  map(change: (numerator: bigint, index: number) => bigint): ExactVector {
    return new ExactVector(this.numerators.map(change), this.denominator);
  }

  minus(other: ExactVector): ExactVector {
    const shared = complete(longGcd(this.denominator, other.denominator));
    const [own, theirs] = [other.denominator / shared, this.denominator / shared];
    const numerators = this.numerators.map((numerator, i) => numerator * own - other.numerators[i] * theirs);
    return new ExactVector(numerators, this.denominator * own);
  }

  /** The inner product, as a vector of one entry. */
  dot(other: ExactVector): ExactVector {
    const sum = this.numerators.reduce((total, numerator, i) => total + numerator * other.numerators[i], 0n);
    return new ExactVector([sum], this.denominator * other.denominator);
  }

  /** The same fractions over their least common denominator. */
  reduced(): ExactVector {
    const factor = this.numerators.reduce((common, numerator) => gcd(numerator, common), this.denominator);
    if (factor === 1n) return this;
    return new ExactVector(
      this.numerators.map((numerator) => numerator / factor),
      this.denominator / factor,
    );
  }

  signAt(index: number): number {
    return Math.sign(Number(this.numerators[index]));
  }

  toDoubles(): Float64Array {
    return Float64Array.from(this.numerators, (numerator) => nearestDouble(numerator, this.denominator));
  }

  /** No entry is further than this from its counterpart. */
  distanceTo(other: ExactVector): number {
    const { numerators, denominator } = this.minus(other);
    let largest = 0n;
    for (const numerator of numerators) if (abs(numerator) > largest) largest = abs(numerator);
    return outwardDouble(largest, denominator);
  }

  /** Each fraction in lowest terms, such as `"67/16"` or `"-3"`. */
  *toText(): Work<string[]> {
    const { numerators, denominator } = this;
    // Whatever cancels in one entry divides this, which is usually short: one long gcd does for all.
    let product = 1n;
    for (const numerator of numerators) {
      if (numerator !== 0n) product = (product * numerator) % denominator;
      yield;
    }
    const shared = yield* longGcd(product, denominator);
    const texts: string[] = [];
    for (const numerator of numerators) {
      const factor = numerator === 0n ? denominator : yield* longGcd(numerator, shared);
      texts.push(factor === denominator ? `${numerator / factor}` : `${numerator / factor}/${denominator / factor}`);
      yield;
    }
    return texts;
  }
}
