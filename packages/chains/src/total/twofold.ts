// Vectors in twice the precision of a double. Undiscounted, a residual is multiplied by the expected number of steps,
// so the rounding of a plain double would put 1e-6 out of reach on any long or slowly leaking chain.
import type { SparseRows } from "@mdpkit/core";
import { advantages, UNIT_ROUNDOFF } from "@mdpkit/kernel";

/** For each index, the exact figure is within `radius` of `middle`, with room to round their sum or difference. */
export interface Enclosure {
  readonly middle: Float64Array;
  readonly radius: Float64Array;
}

/** The sum of two vectors, of which `low` is what rounding would take from `high`. */
export class TwofoldVector {
  readonly low: Float64Array;

  constructor(readonly high: Float64Array) {
    this.low = new Float64Array(high.length);
  }

  add(index: number, amount: number): void {
    const [before, small] = [this.high[index], this.low[index] + amount];
    const sum = before + small;
    const part = sum - before;
    this.high[index] = sum;
    this.low[index] = before - (sum - part) + (small - part);
  }

  /** r + Pv − v − charge for every choice, where v is this vector, and the charge is for each state. */
  advantages(rows: SparseRows, charge?: TwofoldVector): Enclosure {
    const first = advantages(rows, this.high, 1, charge?.high);
    const hasLow = [this.low, charge?.low].some((low) => low?.some((figure) => figure !== 0));
    const second = hasLow ? advantages({ ...rows, rewards: first.advantages }, this.low, 1, charge?.low) : first;
    const fixed = 2 * (first.error + second.error) + 1e-290;
    const radius = first.advantages.map(
      (figure, choice) => 4 * UNIT_ROUNDOFF * (Math.abs(figure) + Math.abs(second.advantages[choice])) + fixed,
    );
    return { middle: second.advantages, radius };
  }
}

export function largestSize(figures: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < figures.length; i++) largest = Math.max(largest, Math.abs(figures[i]));
  return largest;
}
