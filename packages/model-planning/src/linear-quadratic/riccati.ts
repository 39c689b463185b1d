/**
 * The Riccati recursion. If the cost from the next period on is xᵀPx, the best control is u = −Kx with
 * K = (R + λBᵀPB)⁻¹λBᵀPA, and the cost from this period on is xᵀF(P)x, with F(P) = Q + KᵀRK + λ(A − BK)ᵀP(A − BK).
 *
 * The bound: F keeps the order of matrices, and F(cP) lies between F(P) and cF(P). So relative errors only add up over
 * a horizon; and where F moves P by less than δQ, P is within a factor 1 ± δ of the fixed point. Both hold for the cost
 * of the computed K too.
 */
import { MdpError } from "@mdpkit/core";
import { Matrix, solve } from "ml-matrix";
import { leastEigenvalue, type System } from "./system.js";

export interface Regulator {
  /** K, for each period, or the one for all time. */
  readonly gains: readonly Matrix[];
  /** P, likewise. */
  readonly costs: readonly Matrix[];
  /** What noise adds: in all over a horizon, and otherwise each period. */
  readonly noiseCost: number;
  /** Neither the best cost nor that of these gains differs from the computed one by a larger share than this. */
  readonly relativeError: number;
  /** How much of that is rounding. */
  readonly relativeFloor: number;
}

/** Yields after each step, so that the caller can let an abort in. */
export type Recursion = Generator<void, Regulator>;

export function* overHorizon(system: System, discount: number, horizon: number): Recursion {
  const [gains, costs]: Matrix[][] = [[], []];
  const [leastQ, leastR] = [system.Q, system.R].map(leastEigenvalue);
  let [later, noiseCost, drift] = [system.final, 0, 0];
  for (let period = horizon; period >= 1; period--) {
    const { K, P, error } = step(system, discount, later, leastR);
    noiseCost = discount * (noiseCost + later.mmul(system.W).trace());
    drift += error / leastQ;
    gains.push(K);
    costs.push(P);
    later = P;
    yield;
  }
  const relativeError = drift < 0.5 ? drift / (1 - 2 * drift) : Infinity;
  return { gains: gains.reverse(), costs: costs.reverse(), noiseCost, relativeError, relativeFloor: relativeError };
}

export function* forAllTime(system: System, discount: number, maxIterations: number): Recursion {
  const [leastQ, leastR] = [system.Q, system.R].map(leastEigenvalue);
  for (let later = system.Q, iteration = 1; ; iteration++) {
    const { K, P, error } = step(system, discount, later, leastR);
    const change = Matrix.sub(P, later).norm("frobenius");
    if (change <= error || iteration >= maxIterations) {
      const [drift, floor] = [(change + error) / leastQ, (2 * error) / leastQ];
      const [relativeError, relativeFloor] = [drift, floor].map((share) =>
        share < 1 ? share / (1 - share) : Infinity,
      );
      return { gains: [K], costs: [later], noiseCost: later.mmul(system.W).trace(), relativeError, relativeFloor };
    }
    later = P;
    yield;
  }
}

/** `error` bounds the distance from the computed P both to the exact cost of the computed K and to the exact F. */
function step(
  { A, B, Q, R }: System,
  discount: number,
  later: Matrix,
  leastR: number,
): { K: Matrix; P: Matrix; error: number } {
  const pull = B.transpose().mmul(later).mul(discount);
  const [curvature, slope] = [pull.mmul(B).add(R), pull.mmul(A)];
  const K = solve(curvature, slope);
  const P = sandwich(Matrix.sub(A, B.mmul(K)), later)
    .mul(discount)
    .add(sandwich(K, R))
    .add(Q);
  if (!(P.norm("frobenius") < 1e100)) {
    const advice = "Give the controls a hold on every part that does not die out by itself, or use a short horizon";
    throw new MdpError("undefined-criterion", `No control keeps the cost finite. ${advice}.`);
  }

  // Rounding in sums of products is at most `unit` times the same sums of absolute values.
  const unit = (A.rows + 2 * B.columns + 4) * Number.EPSILON;
  const [a, b, k, p, r] = [A, B, K, later, R].map((matrix) => Matrix.abs(matrix));
  const loop = b.mmul(k).add(a);
  const rounding = unit * sandwich(loop, p).add(sandwich(k, r)).add(Matrix.abs(Q)).norm("frobenius");
  const residual = curvature.mmul(K).sub(slope).norm("frobenius");
  const residualRounding = unit * b.transpose().mmul(p).mmul(loop).add(r.mmul(k)).norm("frobenius");
  return { K, P: Matrix.add(P, P.transpose()).mul(0.5), error: rounding + (residual + residualRounding) ** 2 / leastR };
}

function sandwich(outer: Matrix, inner: Matrix): Matrix {
  return outer.transpose().mmul(inner).mmul(outer);
}
