import type { Work } from "@mdpkit/core";
import { dissectionOrder } from "../graph/dissection.js";
import type { Rows } from "../layout/layout.js";
import { Arena } from "../runtime/arena.js";
import { engine } from "../runtime/engine.js";
import { type Budget, Factors } from "./factors.js";
import { Krylov, type KrylovResult } from "./krylov.js";
import { allocateMatrix, type Matrix, matrixGraph, transposeMatrix } from "./matrix.js";

export interface LinearOptions {
  /** The largest residual to accept. By default, the least that rounding allows. */
  readonly tolerance?: number;
  /** Solve xᵀ(I − λP) = bᵀ, as for visit counts. */
  readonly transposed?: boolean;
}

/** Elimination is tried first for as long as this much work, or a few Krylov steps, would take. */
const CHEAP = { work: 2e6, perEntry: 12 };
/** When Krylov stalls: some seconds, and 500 MB. */
const THOROUGH: Budget = { work: 1e10, entries: 4e7 };
const FIRST_STEPS = 150;
const MOST_STALLS = 6;

/**
 * (I − λP)x = b, from `Chain.system`. Small and narrow systems are solved by sparse elimination, others by BiCGSTAB;
 * where that stalls, by elimination in an order taken from the graph. Its methods take any arrays.
 */
export class LinearSystem {
  private readonly arena = new Arena();
  private readonly entries = this.arena.adopt(new Arena());
  /** What lasts only as long as one matrix. */
  private readonly derived = this.arena.adopt(new Arena());
  private readonly factors = this.arena.adopt(new Factors());
  private readonly rhs: Float64Array;
  private readonly solution: Float64Array;
  private readonly correction: Float64Array;
  private matrix!: Matrix;
  private transpose?: Matrix;
  private krylov?: Krylov;
  private tried: "nothing" | "cheap" | "thorough" = "nothing";

  constructor(private readonly size: number) {
    [this.rhs, this.solution, this.correction] = [0, 1, 2].map(() => this.arena.floats(size));
  }

  /** For `Chain`. */
  load({ offsets, targets, weights }: Rows, entryCount: number, discount: number, held?: Uint8Array): void {
    const { size } = this;
    this.derived.close();
    this.factors.close();
    this.transpose = undefined;
    this.tried = "nothing";
    if (!this.matrix || this.matrix.capacity < entryCount) {
      this.entries.close();
      this.matrix = allocateMatrix(this.entries, size, Math.ceil(1.1 * entryCount));
    }
    const marks = held ? this.derived.bytes(size) : 0;
    if (held) new Uint8Array(engine().heap.buffer, marks, size).set(held);
    const { matrix } = this;
    engine().routines.splitMatrix(
      ...[size, offsets, targets, weights, discount, marks],
      ...[matrix.lower, matrix.upper, matrix.targets, matrix.weights, matrix.diagonal, matrix.leaks, matrix.scales],
    );
  }

  /**
   * Writes the solution to `x`, which may be `b`, and returns its largest residual as computed. That is no proof, and
   * on a system that defeats every method it is above the tolerance.
   */
  *solve(b: Float64Array, x: Float64Array, { tolerance = 0, transposed = false }: LinearOptions = {}): Work<number> {
    const { routines, results } = engine();
    const { size, factors } = this;
    const [rhs, solution, correction] = [this.rhs, this.solution, this.correction].map((vector) => vector.byteOffset);
    if (transposed) this.transpose ??= transposeMatrix(this.derived, this.matrix);
    const matrix = transposed ? (this.transpose as Matrix) : this.matrix;
    const { lower, upper, targets, weights, leaks, scales } = matrix;
    this.rhs.set(b);
    routines.multiply(size, rhs, rhs, scales);
    this.solution.fill(0);
    if (this.tried === "nothing") yield* this.factorCheaply();

    let [before, stalls, substitutions] = [Infinity, 0, 0];
    let last: KrylovResult | undefined;
    for (;;) {
      routines.residual(
        size,
        results.byteOffset,
        lower,
        upper,
        targets,
        weights,
        leaks,
        scales,
        rhs,
        solution,
        correction,
      );
      const [scaled, largest, residual] = results;
      const isStuck = !(scaled < before / 2);
      // Where Krylov did all that was asked and the true residual stays, what is left is rounding.
      const isRounding = scaled <= (isStuck && last && last.reduction < 0.01 ? 1024 : 4) * Number.EPSILON * largest;
      if (last && (isStuck || last.reduction > 0.01)) stalls++;
      if (residual <= tolerance || isRounding || substitutions === 2 || (isStuck && stalls > MOST_STALLS)) {
        if (transposed) routines.multiply(size, solution, solution, this.matrix.scales);
        x.set(this.solution);
        return Number.isNaN(scaled) ? Infinity : residual;
      }
      before = scaled;
      if (stalls > 0 && this.tried === "cheap") yield* this.factorThoroughly();
      if (factors.isReady && last) {
        // Elimination is accurate entry by entry, which correcting a poor iterate would not be.
        this.solution.fill(0);
        this.correction.set(this.rhs);
        last = undefined;
      }
      if (factors.isReady) {
        factors.solve(correction, transposed);
        substitutions++;
      } else {
        if (stalls > 0) this.iteration().reseed(1 + stalls);
        const wanted = Math.min(
          0.005,
          Math.max(1e-10, (0.1 * tolerance) / residual, (Number.EPSILON * largest) / scaled / 4),
        );
        last = yield* this.iteration().solve(
          matrix,
          correction,
          wanted,
          FIRST_STEPS * 2 ** Math.min(stalls, MOST_STALLS),
        );
      }
      routines.combine(size, solution, 1, solution, 1, correction, 0);
    }
  }

  /** One Krylov run, with no check and no fallback: `x` is about the solution if the reduction was reached. */
  *approximate(b: Float64Array, x: Float64Array, reduction: number, maxSteps: number): Work<KrylovResult> {
    const { correction, matrix } = this;
    correction.set(b);
    engine().routines.multiply(this.size, correction.byteOffset, correction.byteOffset, matrix.scales);
    const result = yield* this.iteration().solve(matrix, correction.byteOffset, reduction, maxSteps);
    x.set(correction);
    return result;
  }

  close(): void {
    this.arena.close();
  }

  private iteration(): Krylov {
    this.krylov ??= new Krylov(this.arena, this.size);
    return this.krylov;
  }

  private *factorCheaply(): Work<void> {
    this.tried = "cheap";
    const work = CHEAP.work + CHEAP.perEntry * this.matrix.capacity;
    yield* this.factors.compute(this.matrix, { work, entries: CHEAP.work + 3 * this.matrix.capacity });
  }

  private *factorThoroughly(): Work<void> {
    this.tried = "thorough";
    yield* this.factors.compute(this.matrix, THOROUGH, dissectionOrder(matrixGraph(this.matrix)));
  }
}
