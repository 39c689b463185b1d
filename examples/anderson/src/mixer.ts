/** A result Lv and its residual Lv − v, or the difference of two such pairs. */
interface Pair {
  readonly result: Float64Array;
  readonly residual: Float64Array;
}

/** A difference that Gram-Schmidt shrinks below this share of its length is mostly rounding. */
const LEAST_SHARE = 1e-8;

/** Finds the affine combination of the steps that it has seen whose residual is least, in the sense of squares. */
export class Mixer {
  /** Differences between steps, combined so that their residuals are orthonormal. */
  private readonly basis: Pair[] = [];
  private last?: Pair;

  /** Takes in the step from `values` to `next`, and gives the values to sweep from. */
  mix(values: Float64Array, next: Float64Array): Float64Array {
    // A constant changes no span and no greedy rule, so it is not worth cancelling.
    const step = { result: lessMean(next), residual: lessMean(next.map((value, state) => value - values[state])) };
    if (this.last) this.extend(subtract(step, 1, this.last));
    this.last = step;
    return this.project(step).result;
  }

  private extend(difference: Pair): void {
    const { result, residual } = this.project(difference);
    const length = norm(residual);
    if (!(length > LEAST_SHARE * norm(difference.residual))) return;
    this.basis.push({ result: result.map((x) => x / length), residual: residual.map((x) => x / length) });
  }

  /** What is left of a pair once the basis has cancelled all that it can of its residual. */
  private project(pair: Pair): Pair {
    return this.basis.reduce((left, unit) => subtract(left, dot(left.residual, unit.residual), unit), pair);
  }
}

function subtract(from: Pair, times: number, { result, residual }: Pair): Pair {
  return {
    result: from.result.map((x, state) => x - times * result[state]),
    residual: from.residual.map((x, state) => x - times * residual[state]),
  };
}

function lessMean(vector: Float64Array): Float64Array {
  const mean = vector.reduce((sum, x) => sum + x, 0) / vector.length;
  return vector.map((x) => x - mean);
}

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, x, state) => sum + x * b[state], 0);
const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));
