import { type ParameterValues, parameterError, requireAtMost } from "@mdpkit/core";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { regulatorParameters } from "./parameters.js";

/** Linear dynamics with quadratic costs (3.5.4), in the book's letters; W is the noise's covariance. */
export interface System {
  readonly A: Matrix;
  readonly B: Matrix;
  readonly Q: Matrix;
  readonly R: Matrix;
  readonly final: Matrix;
  readonly W: Matrix;
  readonly start: Matrix;
}

export function readSystem(given: ParameterValues<typeof regulatorParameters>): System {
  const lists = [given.dynamics, given.controlEffect, given.stateCost, given.finalCost, given.noise, given.start];
  const size = lists.find(Array.isArray)?.length || 1;
  requireAtMost(size, 200, "parts of the state");
  // A flat list is one control's column.
  const control = Array.isArray(given.controlEffect)
    ? given.controlEffect.map((row) => (Array.isArray(row) ? row : [row]))
    : given.controlEffect;
  const controls = (Array.isArray(control) && control[0]?.length) || size;
  const Q = readCost(given.stateCost, "stateCost", size, "definite");
  if (given.start && given.start.length !== size)
    throw parameterError("start", `must have ${size} numbers, one for each part of the state`);
  return {
    A: readMatrix(given.dynamics, "dynamics", size, size),
    B: readMatrix(control, "controlEffect", size, controls),
    Q,
    R: readCost(given.controlCost, "controlCost", controls, "definite"),
    final: given.finalCost === undefined ? Q : readCost(given.finalCost, "finalCost", size, "semidefinite"),
    W: readCost(given.noise, "noise", size, "semidefinite"),
    start: Matrix.columnVector([...(given.start ?? new Array<number>(size).fill(1))]),
  };
}

/** Of a symmetric matrix, less a margin for the decomposition's rounding. */
export function leastEigenvalue(matrix: Matrix): number {
  const { realEigenvalues } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return Math.min(...realEigenvalues) - margin(matrix);
}

function margin(matrix: Matrix): number {
  return 8 * matrix.rows * Number.EPSILON * matrix.norm("frobenius");
}

function readMatrix(given: unknown, parameter: string, rows: number, columns: number): Matrix {
  const isEntry = (entry: unknown): entry is number => typeof entry === "number" && Math.abs(entry) <= 1e30;
  if (isEntry(given)) return Matrix.eye(rows, columns, given);
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.length === columns && row.every(isEntry);
  if (Array.isArray(given) && given.length === rows && given.every(isRow)) return new Matrix(given);
  throw parameterError(parameter, `must be a number, or ${rows} rows of ${columns} numbers each, as in [[1,0],[0,1]]`);
}

function readCost(given: unknown, parameter: string, size: number, kind: "definite" | "semidefinite"): Matrix {
  const matrix = readMatrix(given, parameter, size, size);
  const allowance = kind === "definite" ? -Number.MIN_VALUE : 2 * margin(matrix);
  if (matrix.isSymmetric() && leastEigenvalue(matrix) + allowance >= 0) return matrix;
  const advice = kind === "definite" ? ". Give a part that hardly matters a small cost, such as 0.001" : "";
  throw parameterError(parameter, `must be symmetric and positive ${kind}${advice}`);
}
