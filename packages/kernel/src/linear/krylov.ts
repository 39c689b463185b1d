// BiCGSTAB (van der Vorst), on any preconditioner.
import type { Work } from "@mdpkit/core";
import type { Arena } from "../runtime/arena.js";
import { engine } from "../runtime/engine.js";
import type { Matrix } from "./matrix.js";

export interface KrylovResult {
  readonly steps: number;
  /** Whether the residual fell as far as was asked. */
  readonly isDone: boolean;
}

/** Turns Ax = b into a system in y that converges faster. Vectors are passed by address. */
export interface Preconditioner {
  /** Writes that system's right-hand side. */
  begin(b: number, residual: number): void;
  /** Multiplies by its matrix, and leaves out·against and out·out in the engine's results. */
  apply(y: number, scratch: number, out: number, against: number): void;
  /** Writes the x that `y` stands for. */
  end(y: number, x: number, scratch: number): void;
}

/** The incomplete factors of `assembly/matrix.ts`, one on each side. */
export function incompleteFactors({ size, lower, upper, targets, weights, diagonal }: Matrix): Preconditioner {
  const { routines, results } = engine();
  const matrix = [size, results.byteOffset, lower, upper, targets, weights, diagonal];
  return {
    begin: (b, residual) => routines.solveLower(size, lower, targets, weights, b, residual),
    apply: (y, scratch, out, against) => routines.applyPreconditioned(...matrix, y, scratch, out, against),
    end: (y, x) => routines.solveUpper(size, upper, targets, weights, y, x),
  };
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
  *solve({ begin, apply, end }: Preconditioner, x: number, reduction: number, maxSteps: number): Work<KrylovResult> {
    const { routines, results } = engine();
    const { size, shadow } = this;
    const [y, best, r, p, v, t, scratch] = this.vectors.map((vector) => vector.byteOffset);
    const out = results.byteOffset;
    const copy = (from: number, to: number): number => routines.combine(size, to, 1, from, 0, from, 0);

    begin(x, r);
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
      apply(p, scratch, v, shadow);
      const alpha = rho / results[0];
      routines.combine(size, r, 1, r, -alpha, v, 0);
      apply(r, scratch, t, r);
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
    end(best, x, scratch);
    return { steps, isDone: least <= reduction ** 2 * first };
  }
}
