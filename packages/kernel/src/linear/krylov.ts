// BiCGSTAB (van der Vorst), preconditioned on both sides by the incomplete factors of `assembly/matrix.ts`.
import type { Work } from "@mdpkit/core";
import type { Arena } from "../runtime/arena.js";
import { engine } from "../runtime/engine.js";
import type { Matrix } from "./matrix.js";

export interface KrylovResult {
  readonly steps: number;
  /** The preconditioned residual's length, as a share of the first. Below 1, or else the result is 0. */
  readonly reduction: number;
}

export class Krylov {
  private readonly vectors: Float64Array[];
  private readonly shadow: number;

  constructor(
    arena: Arena,
    private readonly size: number,
  ) {
    this.vectors = Array.from({ length: 7 }, () => arena.floats(size + (size % 2)));
    this.shadow = arena.floats(size + (size % 2)).byteOffset;
    this.reseed(1);
  }

  /** Another shadow vector takes the method another way, past a breakdown. */
  reseed(seed: number): void {
    engine().routines.fillNoise(this.size, this.shadow, seed);
  }

  /** Replaces the vector at `x` with about A⁻¹x. */
  *solve(matrix: Matrix, x: number, reduction: number, maxSteps: number): Work<KrylovResult> {
    const { routines, results } = engine();
    const { size, shadow } = this;
    const { lower, upper, targets, weights, diagonal } = matrix;
    const [y, best, r, p, v, t, scratch] = this.vectors.map((vector) => vector.byteOffset);
    const out = results.byteOffset;
    const apply = (from: number, to: number, against: number): number =>
      routines.applyPreconditioned(size, out, lower, upper, targets, weights, diagonal, from, scratch, to, against);
    const copy = (from: number, to: number): number => routines.combine(size, to, 1, from, 0, from, 0);

    routines.solveLower(size, lower, targets, weights, x, r);
    this.vectors[0].fill(0);
    this.vectors[1].fill(0);
    copy(r, p);
    routines.products(size, out, r, shadow);
    let rho = results[0];
    const first = results[1];
    let least = first;
    let steps = 0;
    while (steps < maxSteps && least > reduction ** 2 * first) {
      steps++;
      apply(p, v, shadow);
      const alpha = rho / results[0];
      routines.combine(size, r, 1, r, -alpha, v, 0);
      apply(r, t, r);
      const omega = results[1] > 0 ? results[0] / results[1] : 0;
      routines.advance(size, out, y, p, r, t, shadow, alpha, omega);
      const [nextRho, square] = results;
      // The residual does not fall steadily, so the best iterate is kept.
      if (square < least) {
        least = square;
        copy(y, best);
      }
      const beta = (nextRho / rho) * (alpha / omega);
      if (!Number.isFinite(beta) || !(square < 1e24 * first)) break;
      rho = nextRho;
      routines.turnDirection(size, p, r, v, beta, omega);
      if (size > 2000 || steps % 64 === 0) yield;
    }
    routines.solveUpper(size, upper, targets, weights, best, x);
    return { steps, reduction: first > 0 ? Math.sqrt(least / first) : 0 };
  }
}
