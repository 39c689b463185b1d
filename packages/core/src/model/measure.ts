import { Column } from "./column.js";

/** A reward or cost of each choice: a lump, plus the mean of an amount for each outcome. */
export class Measure {
  private readonly column = new Column(Float64Array);
  private lump = 0;
  private sum = 0;
  private size = 0;
  private count = 0;
  /** The amount that all outcomes so far share, or NaN. */
  private common = 0;

  addLump(amount: number): void {
    this.lump += amount;
  }

  addOutcome(weight: number, amount: number): void {
    this.common = this.count++ === 0 || this.common === amount ? amount : Number.NaN;
    this.sum += weight * amount;
    this.size += weight * Math.abs(amount);
  }

  endChoice(choice: number, totalWeight: number, outcomes: number): void {
    let total = this.lump;
    if (this.count > 0) {
      total += this.count === outcomes && !Number.isNaN(this.common) ? this.common : this.sum / totalWeight;
      // A fair bet must come to 0 exactly: under total reward, a crumb of rounding would add up to infinity.
      if (Math.abs(total) <= (Number.EPSILON * (outcomes + 1) * this.size) / totalWeight) total = 0;
    }
    this.column.reserve(choice + 1);
    this.column.data[choice] = total;
    this.lump = this.sum = this.size = this.count = 0;
  }

  finish(choices: number): Float64Array {
    return this.column.finish(choices);
  }
}

/** Measures by name. A choice that does not mention one has 0 of it. */
export class NamedMeasures {
  private readonly measures = new Map<string, Measure>();

  get(name: string): Measure {
    let measure = this.measures.get(name);
    if (!measure) {
      measure = new Measure();
      this.measures.set(name, measure);
    }
    return measure;
  }

  endChoice(choice: number, totalWeight: number, outcomes: number): void {
    if (this.measures.size === 0) return;
    for (const measure of this.measures.values()) measure.endChoice(choice, totalWeight, outcomes);
  }

  finish(choices: number): Map<string, Float64Array> {
    const finished = new Map<string, Float64Array>();
    for (const [name, measure] of this.measures) finished.set(name, measure.finish(choices));
    return finished;
  }
}
