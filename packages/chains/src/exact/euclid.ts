// Euclid's algorithm on long integers, with Lehmer's short cut: the leading digits, in doubles, decide a dozen steps
// at a time, and only their product touches the long numbers.
import type { Work } from "@mdpkit/core";
import { abs, bitsOf } from "./fractions.js";

const LEADING_BITS = 48;
const STEPS_BETWEEN_YIELDS = 32;

/**
 * The first remainder within `limit`, the one before it, and the factor for which the remainder is `factor × smaller`
 * modulo `larger`. With a limit of 0 the factor is not kept.
 */
function* remainders(larger: bigint, smaller: bigint, limit: bigint): Work<[bigint, bigint, bigint]> {
  let [u, v, before, factor] = [larger, smaller, 0n, limit === 0n ? 0n : 1n];
  // A leap shortens the numbers by fewer bits than it looks at, so above this it cannot pass the limit.
  const floor = (limit + 1n) << BigInt(2 * LEADING_BITS);
  let bits = bitsOf(u);
  for (let step = 1; v > limit; step++) {
    let leap: bigint[] | undefined;
    if (v > floor) {
      const top = u >> BigInt(bits - 2 * LEADING_BITS);
      bits = top === 0n ? bitsOf(u) : bits - 2 * LEADING_BITS + bitsOf(top);
      const shift = BigInt(bits - LEADING_BITS);
      leap = leadingSteps(Number(u >> shift), Number(v >> shift));
    }
    const [a, b, c, d] = leap ?? [0n, 1n, 1n, -(u / v)];
    [u, v, before, factor] = [a * u + b * v, c * u + d * v, a * before + b * factor, c * before + d * factor];
    if (step % STEPS_BETWEEN_YIELDS === 0) yield;
  }
  return [v, u, factor];
}

/** The matrix of the steps whose quotients are the same whatever digits follow these. */
function leadingSteps(first: number, second: number): bigint[] | undefined {
  let [u, v, a, b, c, d] = [first, second, 1, 0, 0, 1];
  while (v + c > 0 && v + d > 0) {
    const quotient = Math.floor((u + a) / (v + c));
    if (quotient !== Math.floor((u + b) / (v + d))) break;
    [u, v, a, b, c, d] = [v, u - quotient * v, c, d, a - quotient * c, b - quotient * d];
  }
  return b === 0 ? undefined : [a, b, c, d].map(BigInt);
}

export function* longGcd(first: bigint, second: bigint): Work<bigint> {
  if (second === 0n) return abs(first);
  return (yield* remainders(abs(second), abs(first % second), 0n))[1];
}

/** n and d > 0 with n ≡ d × figure, and |n| within the limit. The figure is from 0 to below the modulus. */
export function* shortRatio(figure: bigint, modulus: bigint, limit: bigint): Work<[bigint, bigint]> {
  if (figure <= limit) return [figure, 1n];
  if (modulus - figure <= limit) return [figure - modulus, 1n];
  const [remainder, , factor] = yield* remainders(modulus, figure, limit);
  return [factor < 0n ? -remainder : remainder, abs(factor)];
}
