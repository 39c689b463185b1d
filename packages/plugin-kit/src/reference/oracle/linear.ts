// Dense linear algebra on rationals.
import type Fraction from "fraction.js";
import { ONE, sum, ZERO } from "../rational.js";

export type Vector = Fraction[];
export type Matrix = Vector[];

export function unit(size: number, index: number): Vector {
  return Array.from({ length: size }, (_, j) => (j === index ? ONE : ZERO));
}

export function dot(a: Vector, b: Vector): Fraction {
  return sum(a.flatMap((entry, j) => (entry.n === 0n ? [] : [entry.mul(b[j])])));
}

export function apply(matrix: Matrix, vector: Vector): Vector {
  return matrix.map((row) => dot(row, vector));
}

/** I − scale × matrix. */
export function identityMinus(matrix: Matrix, scale: Fraction = ONE): Matrix {
  return matrix.map((row, i) => row.map((entry, j) => (i === j ? ONE : ZERO).sub(entry.mul(scale))));
}

/** Gauss-Jordan elimination. */
export function solveLinear(matrix: Matrix, right: Vector): Vector {
  const size = matrix.length;
  const rows = matrix.map((row, i) => [...row, right[i]]);
  for (let column = 0; column < size; column++) {
    const found = rows.findIndex((row, i) => i >= column && row[column].n !== 0n);
    if (found < 0) throw new Error("The system is singular.");
    const pivot = rows[found].map((entry) => entry.div(rows[found][column]));
    rows[found] = rows[column];
    rows[column] = pivot;
    rows.forEach((row, i) => {
      if (i === column || row[column].n === 0n) return;
      rows[i] = row.map((entry, j) => (pivot[j].n === 0n ? entry : entry.sub(pivot[j].mul(row[column]))));
    });
  }
  return rows.map((row) => row[size]);
}
