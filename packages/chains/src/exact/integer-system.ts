// Exact solutions of linear systems by p-adic lifting (Dixon, 1982). Elimination in fractions spends its time on
// ever longer numbers. Here the matrix is factorised once, modulo a prime, and each further digit of the solution
// costs one substitution in doubles. The fractions are recovered from the digits, and checked against the system.
import type { Work } from "@mdpkit/core";
import type { Components } from "@mdpkit/kernel";
import { shortRatio } from "./euclid.js";
import { bitsOf } from "./fractions.js";
import { DIGIT_BITS, factorise, type IntegerRow, type ModularFactors, type Part } from "./modular.js";
import { ExactVector } from "./vector.js";

const SHIFT = BigInt(DIGIT_BITS);

export class IntegerSystem {
  /** Each row cut into digits, the highest first, so that its product with a digit of x is exact in doubles. */
  private readonly slices: Part[][];

  private constructor(
    private readonly rows: readonly IntegerRow[],
    private readonly factors: ModularFactors,
  ) {
    this.slices = rows.map(slice);
  }

  /** No row may have over 2,000 entries. `blocks` are as `factorise` takes them. */
  static *of(rows: readonly IntegerRow[], blocks: Components): Work<IntegerSystem> {
    return new IntegerSystem(rows, yield* factorise(rows, blocks));
  }

  *solve({ numerators: right, denominator }: ExactVector): Work<ExactVector> {
    const prime = BigInt(this.factors.prime);
    const digits: Int32Array[] = [];
    let rest = right;
    for (let wanted = 4; ; wanted = Math.ceil(1.5 * wanted)) {
      while (digits.length < wanted) {
        const digit = this.factors.solve(rest.map((figure) => Number(figure % prime)));
        digits.push(digit);
        rest = rest.map((figure, i) => (figure - product(this.slices[i], digit)) / prime);
        yield;
      }
      const guess = yield* recover(digits, prime);
      if (guess && this.isSolvedBy(guess, right)) {
        return new ExactVector(guess.numerators, guess.denominator * denominator);
      }
    }
  }

  private isSolvedBy({ numerators, denominator }: ExactVector, right: readonly bigint[]): boolean {
    return this.rows.every(
      ({ columns, entries }, i) =>
        entries.reduce((sum, entry, k) => sum + entry * numerators[columns[k]], 0n) === right[i] * denominator,
    );
  }
}

function slice(row: IntegerRow): Part[] {
  const parts: Part[] = [];
  const base = 1n << SHIFT;
  for (let rest = row.entries; rest.some((entry) => entry !== 0n); rest = rest.map((entry) => entry / base)) {
    parts.unshift({ columns: row.columns, entries: rest.map((entry) => Number(entry % base)) });
  }
  return parts;
}

function product(parts: readonly Part[], digit: Int32Array): bigint {
  let sum = 0n;
  for (const { columns, entries } of parts) {
    let part = 0;
    for (let j = 0; j < columns.length; j++) part += entries[j] * digit[columns[j]];
    sum = (sum << SHIFT) + BigInt(part);
  }
  return sum;
}

/** The short fractions that have these digits, if there are any. */
function* recover(digits: readonly Int32Array[], prime: bigint): Work<ExactVector | undefined> {
  const modulus = prime ** BigInt(digits.length);
  const limit = 1n << BigInt(bitsOf(modulus) / 2 - 3);
  const powers = [prime];
  while (2 ** powers.length < digits.length) powers.push(powers[powers.length - 1] ** 2n);
  const join = (index: number, from: number, level: number): bigint => {
    if (from >= digits.length) return 0n;
    if (level < 0) return BigInt(digits[from][index]);
    return join(index, from, level - 1) + powers[level] * join(index, from + 2 ** level, level - 1);
  };
  let numerators: bigint[] = [];
  let denominator = 1n;
  for (let index = 0; index < digits[0].length; index++) {
    // The entries share most of their denominator, so after the first few there is nothing left to find.
    const scaled = (join(index, 0, powers.length - 1) * denominator) % modulus;
    const [numerator, factor] = yield* shortRatio(scaled, modulus, limit);
    denominator *= factor;
    if (denominator > limit) return undefined;
    if (factor !== 1n) numerators = numerators.map((earlier) => earlier * factor);
    numerators.push(numerator);
  }
  return new ExactVector(numerators, denominator);
}
