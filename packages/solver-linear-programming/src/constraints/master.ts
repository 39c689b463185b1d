// The small program at the heart of column generation: the best mixture of some policies whose costs stay within
// their bounds. Near the optimum those policies differ in the last digits, which defeats any pivot tolerance, so the
// revised simplex method runs on integers, with fraction-free pivots.

/** Figures are of the order of 1, and are rounded to multiples of 2⁻⁸⁰. */
const GRID = 2 ** 80;
/** The price of exceeding the bounds: more than any reward can make up. */
const PENALTY = 1n << 600n;
/** The variable by which every bound is exceeded. Being first, it wins ties to leave, and so never stays in at 0. */
const EXCESS = 0;

interface Variable {
  readonly profit: bigint;
  /** One for each bound, then one for the row in which the weights sum to 1. */
  readonly entries: readonly bigint[];
}

export interface MasterSolution {
  /** The least amount by which every bound must be raised for some mixture to meet them. */
  readonly excess: number;
  /** Each policy in the mixture, by the order in which it was added. */
  readonly weights: readonly { readonly index: number; readonly weight: number }[];
  /** For each bound: the reward that a unit more would bring or, while there is an excess, its share in that. */
  readonly prices: readonly number[];
}

export class Master {
  private readonly variables: Variable[];
  private readonly rightSide: bigint[];
  private readonly basis: number[];
  /** The inverse of the basis, times `determinant`. */
  private inverse: bigint[][];
  private determinant = 1n;

  constructor(bounds: readonly number[]) {
    this.rightSide = [...bounds.map(toGrid), 1n];
    const unit = (row: number): bigint[] => this.rightSide.map((_, k) => (k === row ? 1n : 0n));
    const slacks = bounds.map((_, row) => ({ profit: 0n, entries: unit(row) }));
    this.variables = [{ profit: -PENALTY, entries: [...bounds.map(() => -1n), 0n] }, ...slacks];
    this.inverse = this.rightSide.map((_, row) => unit(row));
    this.basis = this.rightSide.map((_, row) => row + 1);
  }

  add(reward: number, costs: readonly number[]): void {
    const added = this.variables.push({ profit: toGrid(reward), entries: [...costs.map(toGrid), 1n] }) - 1;
    if (added > this.basis.length) return;
    // The first policy alone, with whatever excess it needs, is where the simplex method starts.
    this.pivot(costs.length, added);
    const levels = this.express(this.rightSide);
    const worst = levels.reduce((least, level, row) => (level < levels[least] ? row : least), 0);
    if (levels[worst] < 0n) this.pivot(worst, EXCESS);
  }

  /** Bland's rule, which cannot cycle. */
  solve(): MasterSolution {
    for (;;) {
      const duals = this.rightSide.map((_, k) =>
        this.basis.reduce((sum, basic, row) => sum + this.variables[basic].profit * this.inverse[row][k], 0n),
      );
      const entering = this.variables.findIndex(
        ({ profit, entries }) => profit * this.determinant > dot(duals, entries),
      );
      if (entering < 0) return this.read(duals);
      this.pivot(this.leavingRow(entering), entering);
    }
  }

  private leavingRow(entering: number): number {
    const [levels, rates] = [this.express(this.rightSide), this.express(this.variables[entering].entries)];
    let best = -1;
    for (const [row, rate] of rates.entries()) {
      if (rate <= 0n) continue;
      const later = best < 0 ? -1n : levels[row] * rates[best] - levels[best] * rate;
      if (later < 0n || (later === 0n && this.basis[row] < this.basis[best])) best = row;
    }
    return best;
  }

  private pivot(leaving: number, entering: number): void {
    const rates = this.express(this.variables[entering].entries);
    const [pivot, pivotRow] = [rates[leaving], this.inverse[leaving]];
    const sign = pivot < 0n ? -1n : 1n;
    this.inverse = this.inverse.map((entries, row) =>
      entries.map(
        (entry, k) => sign * (row === leaving ? entry : (pivot * entry - rates[row] * pivotRow[k]) / this.determinant),
      ),
    );
    this.determinant = sign * pivot;
    this.basis[leaving] = entering;
  }

  private express(entries: readonly bigint[]): bigint[] {
    return this.inverse.map((row) => dot(row, entries));
  }

  private read(duals: readonly bigint[]): MasterSolution {
    const levels = this.express(this.rightSide).map((level) => ratio(level, this.determinant));
    const excess = (levels[this.basis.indexOf(EXCESS)] ?? 0) / GRID;
    const unit = excess > 0 ? this.determinant * PENALTY : this.determinant;
    return {
      excess,
      weights: this.basis
        .map((basic, row) => ({ index: basic - this.basis.length, weight: levels[row] }))
        .filter(({ index, weight }) => index >= 0 && weight > 0),
      prices: duals.slice(0, -1).map((dual) => ratio(dual, unit)),
    };
  }
}

function toGrid(figure: number): bigint {
  return BigInt(Math.round(figure * GRID));
}

function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
  return a.reduce((sum, entry, k) => sum + entry * b[k], 0n);
}

/** Either number may be too large for a double. A ratio below 2⁻²⁰⁰ is 0. */
function ratio(numerator: bigint, denominator: bigint): number {
  return Number((numerator << 200n) / denominator) / 2 ** 200;
}
