// LU factorisation modulo a prime, in doubles.
import type { Work } from "@mdpkit/core";

/** Below 2²¹, so that a double holds the sum of 2,048 products of residues. */
export const DIGIT_BITS = 21;

/** A row of an integer matrix. Columns may repeat, and then add up. */
export interface IntegerRow {
  readonly columns: readonly number[];
  readonly entries: readonly bigint[];
}

export interface ModularFactors {
  readonly prime: number;
  /** Solves Ax ≡ b, with every figure from 0 to below the prime. */
  solve(right: readonly number[]): Int32Array;
}

/** Factorises a non-singular matrix of up to 2,000 rows, modulo the first prime that does not divide its determinant. */
export function* factorise(rows: readonly IntegerRow[]): Work<ModularFactors> {
  for (let candidate = 2 ** DIGIT_BITS - 1; candidate > 2 ** (DIGIT_BITS - 1); candidate -= 2) {
    const factors = isPrime(candidate) ? yield* factoriseModulo(rows, candidate) : undefined;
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
  for (let power = prime - 2, base = figure; power > 0; power >>= 1, base = (base * base) % prime) {
    if (power & 1) result = (result * base) % prime;
  }
  return result;
}

function* factoriseModulo(rows: readonly IntegerRow[], prime: number): Work<ModularFactors | undefined> {
  const size = rows.length;
  const matrix = rows.map(({ columns, entries }) => {
    const dense = new Float64Array(size);
    for (const [k, column] of columns.entries()) dense[column] += Number(entries[k] % BigInt(prime));
    return dense;
  });
  const origin = rows.map((_, i) => i);
  const inverses: number[] = [];
  const upper: Part[] = [];
  for (let k = 0; k < size; k++) {
    let found = k;
    while (found < size && matrix[found][k] % prime === 0) found++;
    if (found === size) return undefined;
    [matrix[k], matrix[found]] = [matrix[found], matrix[k]];
    [origin[k], origin[found]] = [origin[found], origin[k]];
    inverses.push(inverse(residue(matrix[k][k], prime), prime));
    upper.push(nonZeros(matrix[k], k + 1, size, prime));
    eliminate(matrix, k, upper[k], inverses[k], prime);
    yield;
  }
  const lower = matrix.map((row, k) => nonZeros(row, 0, k, prime));
  return {
    prime,
    solve(right: readonly number[]): Int32Array {
      const x = new Int32Array(size);
      for (let k = 0; k < size; k++) x[k] = residue(right[origin[k]] - dot(lower[k], x), prime);
      for (let k = size - 1; k >= 0; k--) x[k] = (residue(x[k] - dot(upper[k], x), prime) * inverses[k]) % prime;
      return x;
    },
  };
}

/** Entries are left to grow, and reduced only when their row or column is the pivot's. */
function eliminate(matrix: Float64Array[], k: number, { columns, entries }: Part, scale: number, prime: number): void {
  for (let i = k + 1; i < matrix.length; i++) {
    const row = matrix[i];
    if (row[k] === 0) continue;
    const factor = (residue(row[k], prime) * scale) % prime;
    row[k] = factor;
    for (let j = 0; j < columns.length; j++) row[columns[j]] -= factor * entries[j];
  }
}

/** Part of a row, in figures of one digit. */
export interface Part {
  readonly columns: Int32Array;
  readonly entries: Float64Array;
}

function nonZeros(row: Float64Array, from: number, to: number, prime: number): Part {
  const columns: number[] = [];
  for (let j = from; j < to; j++) if (row[j] !== 0) columns.push(j);
  return { columns: Int32Array.from(columns), entries: Float64Array.from(columns.map((j) => residue(row[j], prime))) };
}

export function dot({ columns, entries }: Part, x: Int32Array): number {
  let sum = 0;
  for (let j = 0; j < columns.length; j++) sum += entries[j] * x[columns[j]];
  return sum;
}
