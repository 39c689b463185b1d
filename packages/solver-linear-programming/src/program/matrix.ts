import type { SparseRows } from "@mdpkit/core";
import type { LinearProgram } from "../engine/engine.js";

/** Smaller chances only upset an engine's pivots. They are kept as staying put, and refinement restores them. */
const LEAST_CHANCE = 1e-11;

/** Builds a sparse matrix by columns. Entries in one place add up, since engines refuse a repeated one. */
export class MatrixBuilder {
  private readonly offsets = [0];
  private readonly rows: Uint32Array;
  private readonly coefficients: Float64Array;
  /** For each row: where its latest entry is. */
  private readonly places: Int32Array;
  private count = 0;

  constructor(size: { rows: number; entries: number }) {
    this.rows = new Uint32Array(size.entries);
    this.coefficients = new Float64Array(size.entries);
    this.places = new Int32Array(size.rows).fill(-1);
  }

  add(row: number, coefficient: number): void {
    if (coefficient === 0) return;
    if (this.places[row] < this.offsets[this.offsets.length - 1]) {
      this.places[row] = this.count;
      this.rows[this.count++] = row;
    }
    this.coefficients[this.places[row]] += coefficient;
  }

  endColumn(): void {
    this.offsets.push(this.count);
  }

  finish(): Pick<LinearProgram, "columnOffsets" | "rows" | "coefficients"> {
    return {
      columnOffsets: Uint32Array.from(this.offsets),
      rows: this.rows.subarray(0, this.count),
      coefficients: this.coefficients.subarray(0, this.count),
    };
  }
}

/** Gives `add` what a choice takes out of each state, less what it brings in: its row of I − λP. */
export function netOutflow(
  { choiceOffsets, targets, probabilities }: SparseRows,
  discount: number,
  state: number,
  choice: number,
  add: (state: number, amount: number) => void,
): void {
  let leaving = 0;
  for (let t = choiceOffsets[choice]; t < choiceOffsets[choice + 1]; t++) {
    const chance = discount * probabilities[t];
    if (targets[t] === state || chance < LEAST_CHANCE) continue;
    add(targets[t], -chance);
    leaving += chance;
  }
  add(state, 1 - discount + leaving);
}
