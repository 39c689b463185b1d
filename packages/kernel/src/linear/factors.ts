import type { Work } from "@mdpkit/core";
import { Arena, floatsAt, indicesAt } from "../runtime/arena.js";
import { engine } from "../runtime/engine.js";
import type { Matrix } from "./matrix.js";

/** Multiplications between two chances to abort. */
const SLICE = 5e6;

export interface Budget {
  /** Multiplications. */
  readonly work: number;
  readonly entries: number;
}

/** The exact sparse factors of a matrix. */
export class Factors {
  private readonly arena = new Arena();
  private entries = new Arena();
  private solver?: (x: number, transposed: boolean) => void;

  get isReady(): boolean {
    return this.solver !== undefined;
  }

  /** Eliminates the states in `order`, or as they are numbered, and gives up once it is set to pass the budget. */
  *compute(matrix: Matrix, budget: Budget, order?: Uint32Array): Work<void> {
    this.close();
    const { routines, results } = engine();
    const { arena } = this;
    const { size } = matrix;
    const [states, positions] = [arena.indices(size, order), arena.indices(size)];
    for (let row = 0; row < size; row++) {
      if (!order) states[row] = row;
      positions[states[row]] = row;
    }
    const [starts, marks] = [arena.indices(size + 1), arena.indices(size)];
    const [middles, pending] = [arena.bytes(4 * size), arena.bytes(4 * size)];
    const [inverses, leaks, work] = [arena.bytes(8 * size), arena.bytes(8 * size), arena.bytes(8 * size)];
    let [capacity, targets, weights, done] = [0, 0, 0, 0];

    for (let row = 0; row < size; ) {
      const used = starts[row];
      if (done > budget.work || used > budget.entries) return this.close();
      if (used + size > capacity) {
        capacity = Math.min(size * size + size, Math.max(2 * capacity, 2 * (matrix.capacity + size), 4096));
        [targets, weights] = this.moveEntries(targets, weights, used, capacity);
      }
      row = routines.eliminateRows(
        ...[row, size, results.byteOffset, Math.min(SLICE, budget.work), capacity],
        ...[matrix.lower, matrix.upper, matrix.targets, matrix.weights, matrix.leaks],
        ...[states.byteOffset, positions.byteOffset, starts.byteOffset, middles, targets, weights],
        ...[inverses, leaks, work, marks.byteOffset, pending],
      );
      done += results[0];
      if (row < size) yield;
    }
    const factors = [size, states.byteOffset, starts.byteOffset, middles, targets, weights, inverses, work];
    this.solver = (x, transposed) => routines.substitute(...factors, x, transposed ? 1 : 0);
  }

  /** Replaces the vector at `x` with A⁻¹x, or A⁻ᵀx. */
  solve(x: number, transposed: boolean): void {
    this.solver?.(x, transposed);
  }

  close(): void {
    this.solver = undefined;
    this.entries.close();
    this.arena.close();
  }

  private moveEntries(targets: number, weights: number, used: number, capacity: number): [number, number] {
    const old = this.entries;
    this.entries = new Arena();
    try {
      const moved: [number, number] = [this.entries.bytes(4 * capacity), this.entries.bytes(8 * capacity)];
      indicesAt(moved[0], used).set(indicesAt(targets, used));
      floatsAt(moved[1], used).set(floatsAt(weights, used));
      return moved;
    } finally {
      old.close();
    }
  }
}
