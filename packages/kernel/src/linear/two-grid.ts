// Aggregation as a preconditioner. Gauss-Seidel removes the error that differs between neighbours, and leaves what is
// smooth, which is most of it where a chain mixes slowly. That part is solved for exactly, on groups of neighbours.
import type { Work } from "@mdpkit/core";
import { dissectionOrder } from "../graph/dissection.js";
import { groupNodes } from "../graph/grouping.js";
import { Arena, indicesAt } from "../runtime/arena.js";
import { engine } from "../runtime/engine.js";
import { Factors } from "./factors.js";
import type { Preconditioner } from "./krylov.js";
import { allocateMatrix, type Matrix, matrixGraph } from "./matrix.js";

/** The sizes of group to try, until the groups' matrix is cheap to factorise. */
const GROUP_SIZES = [24, 120, 1000, 10_000];
/** For each entry of the fine matrix. */
const BUDGET = { work: 60, entries: 2 };

interface Coarse {
  readonly matrix: Matrix;
  readonly order: Uint32Array;
  readonly groupOf: number;
  readonly sums: Float64Array;
  aggregate(fine: Matrix): void;
}

export class TwoGrid {
  private readonly arena = new Arena();
  private readonly factors = new Factors();
  private coarse?: Coarse;

  /** Factorises the groups' matrix, and says whether that was cheap enough. Groups are kept from one to the next. */
  *prepare(fine: Matrix): Work<boolean> {
    if (this.coarse && (yield* this.factorise(this.coarse, fine, 2))) return true;
    for (const size of GROUP_SIZES) {
      this.arena.close();
      this.coarse = this.group(fine, size);
      if (yield* this.factorise(this.coarse, fine, 1)) return true;
    }
    return false;
  }

  /** `fine` is the matrix that was prepared, or its transpose. */
  preconditioner(fine: Matrix, transposed: boolean): Preconditioner {
    const { routines, results } = engine();
    const { groupOf, sums } = this.coarse as Coarse;
    const matrix = [fine.size, fine.lower, fine.upper, fine.targets, fine.weights, fine.diagonal, groupOf];
    const cycle: Preconditioner["apply"] = (x, scratch, out, against) => {
      sums.fill(0);
      routines.descend(...matrix, x, scratch, sums.byteOffset);
      this.factors.solve(sums.byteOffset, transposed);
      routines.ascend(...matrix, x, scratch, sums.byteOffset, out, against, results.byteOffset);
    };
    return {
      begin: (b, residual) => routines.combine(fine.size, residual, 1, b, 0, b, 0),
      apply: cycle,
      end: (y, x, scratch) => cycle(y, x, scratch, y),
    };
  }

  close(): void {
    this.factors.close();
    this.arena.close();
    this.coarse = undefined;
  }

  private *factorise(coarse: Coarse, fine: Matrix, slack: number): Work<boolean> {
    coarse.aggregate(fine);
    const [work, entries] = [BUDGET.work, BUDGET.entries].map((share) => slack * share * (fine.capacity + fine.size));
    yield* this.factors.compute(coarse.matrix, { work, entries }, coarse.order);
    return this.factors.isReady;
  }

  private group(first: Matrix, size: number): Coarse {
    const { arena } = this;
    const groups = groupNodes(matrixGraph(first), size);
    const [starts, members, groupOf] = [groups.starts, groups.members, groups.groupOf].map(
      (array) => arena.indices(array.length, array).byteOffset,
    );
    const matrix = allocateMatrix(arena, groups.count, first.capacity);
    indicesAt(matrix.upper, groups.count + 1).fill(0);
    const sums = arena.floats(groups.count);
    const aggregate = (fine: Matrix): void => {
      engine().routines.aggregateMatrix(
        ...[groups.count, starts, members, groupOf, sums.byteOffset],
        ...[fine.lower, fine.upper, fine.targets, fine.weights, fine.leaks],
        ...[matrix.lower, matrix.targets, matrix.weights, matrix.leaks],
      );
    };
    aggregate(first);
    return { matrix, order: dissectionOrder(matrixGraph(matrix)), groupOf, sums, aggregate };
  }
}
