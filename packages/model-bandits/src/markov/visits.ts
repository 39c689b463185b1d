import type { Arm } from "./arms.js";

/** (I − discount × P)⁻¹ for a rule on one arm, kept up to date as one state's choice changes (Sherman-Morrison). */
export class Visits {
  private readonly rows: Float64Array[];

  /** At first no state has a choice, so P is 0. */
  constructor(
    private readonly arm: Arm,
    private readonly discount: number,
  ) {
    this.rows = arm.states.map((_, state) => new Float64Array(arm.states.length).fill(1, state, state + 1));
  }

  replace(state: number, choice: number, previous?: number): void {
    const change = new Float64Array(this.rows.length);
    this.addMeanRow(change, choice, this.discount);
    if (previous !== undefined) this.addMeanRow(change, previous, -this.discount);
    const divisor = 1 - change[state];
    for (const row of this.rows) addMultiple(row, change, row[state] / divisor);
  }

  /** The discounted sum, from each state, of what each state earns. */
  total(earned: ArrayLike<number>): Float64Array {
    return Float64Array.from(this.rows, (row) => {
      let sum = 0;
      for (let j = 0; j < row.length; j++) sum += row[j] * earned[j];
      return sum;
    });
  }

  private addMeanRow(into: Float64Array, choice: number, scale: number): void {
    const { choiceOffsets, targets, probabilities } = this.arm;
    for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
      addMultiple(into, this.rows[targets[t]], scale * probabilities[t]);
    }
  }
}

function addMultiple(into: Float64Array, row: Float64Array, factor: number): void {
  if (factor !== 0) for (let j = 0; j < row.length; j++) into[j] += factor * row[j];
}
