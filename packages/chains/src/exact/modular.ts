// Sparse LU factorisation modulo a prime, in doubles.
import type { Work } from "@mdpkit/core";
import type { Components } from "@mdpkit/kernel";

/** Primes are below 2²¹, so that a double holds the sum of 2,048 products of residues. */
export const DIGIT_BITS = 21;
const LONGEST_SUM = 1024;

/** A row of an integer matrix. Columns may repeat, and then add up. */
export interface IntegerRow {
  readonly columns: readonly number[];
  readonly entries: readonly bigint[];
}

/** Part of a row, in figures of one digit. */
export interface Part {
  readonly columns: readonly number[];
  readonly entries: readonly number[];
}

export interface ModularFactors {
  readonly prime: number;
  /** Solves Ax ≡ b, with every figure from 0 to below the prime. */
  solve(right: readonly number[]): Int32Array;
}

/**
 * Factorises a matrix whose rows lead only to their own block and earlier ones. Pivots are taken on the diagonal, in
 * the order of the blocks' members, so no leading minor may be 0; a prime that divides one gives way to the next.
 */
export function* factorise(rows: readonly IntegerRow[], blocks: Components): Work<ModularFactors> {
  for (let candidate = 2 ** DIGIT_BITS - 1; candidate > 2 ** (DIGIT_BITS - 1); candidate -= 2) {
    const factors = isPrime(candidate) ? yield* factoriseModulo(rows, blocks, candidate) : undefined;
    if (factors) return factors;
  }
  throw new Error("The system is singular.");
}

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

function residue(figure: number, prime: number): number {
  const rest = figure % prime;
  return rest < 0 ? rest + prime : rest;
}

/** By Fermat's little theorem. */
function inverse(figure: number, prime: number): number {
  let result = 1;
  for (let power = prime - 2, base = figure; power > 0 && base !== 1; power >>= 1, base = (base * base) % prime) {
    if (power & 1) result = (result * base) % prime;
  }
  return result;
}

/** Columns here are places in the order of the blocks. */
interface FactoredRow {
  /** The matrix's own entries in earlier blocks, and then those of L. */
  readonly lower: Part;
  readonly upper: Part;
  readonly scale: number;
}

function* factoriseModulo(
  rows: readonly IntegerRow[],
  { count, componentOf, starts, members }: Components,
  prime: number,
): Work<ModularFactors | undefined> {
  const placeOf = new Uint32Array(rows.length);
  for (const [place, state] of members.entries()) placeOf[state] = place;
  const factored: FactoredRow[] = [];
  const dense = new Float64Array(rows.length);
  for (const [place, state] of members.entries()) {
    const { columns, entries } = rows[state];
    const places = columns.map((column) => placeOf[column]);
    for (const [k, column] of places.entries()) dense[column] += Number(entries[k] % BigInt(prime));
    const row = eliminate(dense, places, starts[componentOf[state]], factored, prime);
    if (!row) return undefined;
    factored.push(row);
    if (place % 16 === 0) yield;
  }
  const solve = (right: readonly number[]): Int32Array => {
    const x = new Int32Array(rows.length);
    for (let block = 0; block < count; block++) {
      for (let k = starts[block]; k < starts[block + 1]; k++)
        x[k] = less(right[members[k]], factored[k].lower, x, prime);
      for (let k = starts[block + 1] - 1; k >= starts[block]; k--) {
        x[k] = (less(x[k], factored[k].upper, x, prime) * factored[k].scale) % prime;
      }
    }
    return x.map((_, state) => x[placeOf[state]]);
  };
  return { prime, solve };
}

/** Factorises the next row, which is spread over `dense` at `places`, and leaves `dense` all 0. */
function eliminate(
  dense: Float64Array,
  places: readonly number[],
  blockStart: number,
  earlier: readonly FactoredRow[],
  prime: number,
): FactoredRow | undefined {
  const own = earlier.length;
  const [lower, upper] = [0, 1].map(() => ({ columns: [] as number[], entries: [] as number[] }));
  const take = (column: number, into?: typeof lower, scale = 1): number => {
    const entry = (residue(dense[column], prime) * scale) % prime;
    dense[column] = 0;
    if (entry !== 0) into?.columns.push(column);
    if (entry !== 0) into?.entries.push(entry);
    return entry;
  };
  const beyond = places.filter((column) => column > own);
  for (const column of places) if (column < blockStart) take(column, lower);
  const first = places.reduce((least, column) => (column < blockStart ? least : Math.min(least, column)), own);
  for (let k = first; k < own; k++) {
    if (dense[k] === 0) continue;
    const factor = take(k, lower, earlier[k].scale);
    const { columns, entries } = earlier[k].upper;
    for (let j = 0; j < columns.length; j++) {
      const before = dense[columns[j]];
      if (before === 0 && columns[j] > own) beyond.push(columns[j]);
      dense[columns[j]] = (before < -(2 ** 52) ? before % prime : before) - factor * entries[j];
    }
  }
  const pivot = take(own);
  for (const column of beyond) take(column, upper);
  return pivot === 0 ? undefined : { lower, upper, scale: inverse(pivot, prime) };
}

/** A figure less a row times x. */
function less(figure: number, { columns, entries }: Part, x: Int32Array, prime: number): number {
  let sum = figure;
  for (let from = 0; from < columns.length; from += LONGEST_SUM) {
    const to = Math.min(columns.length, from + LONGEST_SUM);
    for (let j = from; j < to; j++) sum -= entries[j] * x[columns[j]];
    sum %= prime;
  }
  return sum < 0 ? sum + prime : sum;
}
