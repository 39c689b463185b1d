import type { Work } from "@mdpkit/core";
import { dissectionOrder } from "../graph/dissection.js";
import type { Rows } from "../layout/layout.js";
import { Arena } from "../runtime/arena.js";
import { engine } from "../runtime/engine.js";
import { type Budget, Factors } from "./factors.js";
import { incompleteFactors, Krylov, type KrylovResult } from "./krylov.js";
import { allocateMatrix, type Matrix, matrixGraph, transposeMatrix } from "./matrix.js";
import { TwoGrid } from "./two-grid.js";

export interface LinearOptions {
  /** The largest residual to accept. By default, the least that rounding allows. */
  readonly tolerance?: number;
  /** Solve xᵀ(I − λP) = bᵀ, as for visit counts. */
  readonly transposed?: boolean;
}

/** As much elimination as a few Krylov steps would cost. */
const CHEAP = { work: 2e6, perEntry: 12 };
/** When Krylov stalls: some seconds, and 500 MB. */
const THOROUGH: Budget = { work: 1e10, entries: 4e7 };
/** Krylov steps on the incomplete factors before anything dearer is set up, and in a run after that. */
const STEPS = { first: 20, later: 100 };
const MOST_STALLS = 6;

/**
 * (I − λP)x = b, from `Chain.system`. Small and narrow systems are solved by sparse elimination, and others by
 * BiCGSTAB: first on incomplete factors, and if that is slow on groups of states. Where it stalls all the same,
 * elimination takes over, in an order taken from the graph. The vectors may be any arrays.
 */
export class LinearSystem {
  /** Over all solves, as a measure of their cost. */
  krylovSteps = 0;
  private readonly arena = new Arena();
  private readonly entries = this.arena.adopt(new Arena());
  /** What lasts only as long as one matrix. */
  private readonly derived = this.arena.adopt(new Arena());
  private readonly factors = this.arena.adopt(new Factors());
  private readonly twoGrid = this.arena.adopt(new TwoGrid());
  private readonly rhs: Float64Array;
  private readonly solution: Float64Array;
  private readonly correction: Float64Array;
  private matrix!: Matrix;
  private transpose?: Matrix;
  private krylov?: Krylov;
  private tried: "nothing" | "cheap" | "thorough" = "nothing";
  /** One rule's system is much like the last one's, so what was learnt of the methods is kept. */
  private wasCheap?: boolean;
  private groups: "untried" | "wanted" | "ready" | "useless" = "untried";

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
    if (this.groups === "ready") this.groups = "wanted";
    if (!this.matrix || this.matrix.capacity < entryCount) {
      this.twoGrid.close();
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
    if (tolerance === 0 || this.wasCheap) yield* this.factorCheaply();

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
      const isRounding = scaled <= (isStuck && last?.isDone ? 1024 : 4) * Number.EPSILON * largest;
      const isFailing = last !== undefined && (!last.isDone || isStuck);
      if (isFailing) stalls++;
      if (residual <= tolerance || isRounding || substitutions === 2 || (isStuck && stalls > MOST_STALLS)) {
        if (transposed) routines.multiply(size, solution, solution, this.matrix.scales);
        x.set(this.solution);
        return Number.isNaN(scaled) ? Infinity : residual;
      }
      before = scaled;
      if (isFailing) yield* this.escalate(stalls);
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
        const wanted = Math.max((0.5 * tolerance) / residual, (Number.EPSILON * largest) / scaled / 4, 1e-10);
        last = yield* this.iterate(matrix, transposed, Math.min(wanted, last ? 0.05 : 0.3), stalls);
      }
      routines.combine(size, solution, 1, solution, 1, correction, 0);
    }
  }

  close(): void {
    this.arena.close();
  }

  /** One Krylov run, which replaces the residual in `correction` with about A⁻¹ of it. */
  private *iterate(matrix: Matrix, transposed: boolean, reduction: number, stalls: number): Work<KrylovResult> {
    this.krylov ??= new Krylov(this.arena, this.size);
    if (stalls > 0) this.krylov.reseed(1 + stalls);
    if (this.groups === "wanted") this.groups = (yield* this.twoGrid.prepare(this.matrix)) ? "ready" : "useless";
    const isGrouped = this.groups === "ready";
    const preconditioner = isGrouped ? this.twoGrid.preconditioner(matrix, transposed) : incompleteFactors(matrix);
    const steps = this.groups === "untried" ? STEPS.first : STEPS.later * 2 ** Math.min(Math.max(0, stalls - 1), 6);
    const result = yield* this.krylov.solve(preconditioner, this.correction.byteOffset, reduction, steps);
    this.krylovSteps += result.steps;
    return result;
  }

  /** Moves on to the next method that is not yet ruled out. */
  private *escalate(stalls: number): Work<void> {
    yield* this.factorCheaply();
    if (this.factors.isReady) return;
    if (this.groups === "untried") this.groups = "wanted";
    else if (stalls === 3 && this.groups === "ready") this.groups = "useless";
    if (stalls < 3 || this.tried === "thorough") return;
    this.tried = "thorough";
    yield* this.factors.compute(this.matrix, THOROUGH, dissectionOrder(matrixGraph(this.matrix)));
  }

  private *factorCheaply(): Work<void> {
    if (this.tried !== "nothing" || this.wasCheap === false) return;
    this.tried = "cheap";
    const { capacity } = this.matrix;
    const budget = { work: CHEAP.work + CHEAP.perEntry * capacity, entries: CHEAP.work + 3 * capacity };
    yield* this.factors.compute(this.matrix, budget);
    this.wasCheap = this.factors.isReady;
  }
}
