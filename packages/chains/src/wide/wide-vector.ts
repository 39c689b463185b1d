import { sumError } from "@mdpkit/kernel";
import { largestSize } from "./sizes.js";

/**
 * Numbers of about 32 digits, each the sum of two doubles. Where a chain leaks with probability 1e-12, relative
 * values are near 1e12, and a double would leave none of the digits that a bound on the gain is made of.
 */
export class WideVector {
  readonly high: Float64Array;
  readonly low: Float64Array;

  constructor(values: number | Float64Array) {
    this.high = typeof values === "number" ? new Float64Array(values) : values.slice();
    this.low = new Float64Array(this.high.length);
  }

  clone(): WideVector {
    const copy = new WideVector(this.high);
    copy.low.set(this.low);
    return copy;
  }

  /** Adds to entry `i`, with an error of at most `Number.EPSILON ** 2` times its size before or after. */
  add(i: number, amount: number): void {
    const sum = this.high[i] + amount;
    const tail = sumError(this.high[i], amount, sum) + this.low[i];
    this.high[i] = sum + tail;
    this.low[i] = sumError(sum, tail, this.high[i]);
  }

  /** Sets entry `i` to entry `j` of `source`. */
  take(i: number, source: WideVector, j: number): void {
    this.high[i] = source.high[j];
    this.low[i] = source.low[j];
  }

  /** The size of the largest entry. */
  get size(): number {
    return largestSize(this.high);
  }

  /** A double that is no less than entry `i` plus `amount`, and no more than it need be. */
  roundedUp(i: number, amount: number): number {
    const tail = sumRoundedUp(this.low[i], amount);
    return tail < Infinity ? sumRoundedUp(this.high[i], tail) : Infinity;
  }

  /** Entry `i` less entry `j` of `other`. */
  less(i: number, other: WideVector, j: number): number {
    return this.high[i] - other.high[j] + (this.low[i] - other.low[j]);
  }
}

function sumRoundedUp(a: number, b: number): number {
  const sum = a + b;
  // Five eighths of the relative spacing always rounds to the next double.
  return sumError(a, b, sum) > 0 ? sum + Math.abs(sum) * 0.625 * Number.EPSILON : sum;
}
