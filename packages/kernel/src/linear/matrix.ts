import { type Graph, reverseGraph } from "../graph/graph.js";
import { type Arena, floatsAt, indicesAt } from "../runtime/arena.js";

/** The scaled and split form of I − λP that `assembly/matrix.ts` describes, by address. */
export interface Matrix {
  readonly size: number;
  /** The room in `targets` and `weights`. */
  readonly capacity: number;
  readonly lower: number;
  readonly upper: number;
  readonly targets: number;
  readonly weights: number;
  readonly diagonal: number;
  readonly leaks: number;
  /** What each row was multiplied by; 0 for a state that is held. */
  readonly scales: number;
}

export function allocateMatrix(arena: Arena, size: number, capacity: number): Matrix {
  const [lower, upper] = [arena.bytes(4 * size + 4), arena.bytes(4 * size + 4)];
  const [diagonal, leaks, scales] = [arena.bytes(8 * size), arena.bytes(8 * size), arena.bytes(8 * size)];
  const [targets, weights] = [arena.bytes(4 * capacity), arena.bytes(8 * capacity)];
  return { size, capacity, lower, upper, targets, weights, diagonal, leaks, scales };
}

/** The entries off the diagonal, as a weighted graph. */
export function matrixGraph(matrix: Matrix): Graph & { weights: Float64Array } {
  const { size, capacity } = matrix;
  const [lower, upper] = [indicesAt(matrix.lower, size + 1), indicesAt(matrix.upper, size + 1)];
  const [storedTargets, storedWeights] = [indicesAt(matrix.targets, capacity), floatsAt(matrix.weights, capacity)];
  const offsets = new Uint32Array(size + 1);
  const targets = new Uint32Array(lower[size] + upper[0] - upper[size]);
  const weights = new Float64Array(targets.length);
  let at = 0;
  const copy = (from: number, to: number): void => {
    for (let t = from; t < to; t++, at++) {
      targets[at] = storedTargets[t] / 8;
      weights[at] = storedWeights[t];
    }
  };
  for (let row = 0; row < size; row++) {
    copy(lower[row], lower[row + 1]);
    copy(upper[row + 1], upper[row]);
    offsets[row + 1] = at;
  }
  return { offsets, targets, weights };
}

/** The transpose of the scaled matrix, in the same form. Its `scales` are 1, or 0 for a state that is held. */
export function transposeMatrix(arena: Arena, matrix: Matrix): Matrix {
  const { size } = matrix;
  const graph = matrixGraph(matrix);
  const reversed = reverseGraph(graph);
  const capacity = graph.targets.length;
  const result = allocateMatrix(arena, size, capacity);
  const [lower, upper] = [indicesAt(result.lower, size + 1), indicesAt(result.upper, size + 1)];
  const [targets, weights] = [indicesAt(result.targets, capacity), floatsAt(result.weights, capacity)];
  const leaks = floatsAt(result.leaks, size);
  leaks.set(floatsAt(matrix.diagonal, size));
  floatsAt(result.diagonal, size).set(leaks);
  floatsAt(result.scales, size).set(floatsAt(matrix.scales, size).map(Math.sign));
  let [front, back] = [0, capacity];
  for (let row = 0; row <= size; row++) {
    lower[row] = front;
    upper[row] = back;
    for (let edge = reversed.offsets[row]; row < size && edge < reversed.offsets[row + 1]; edge++) {
      const at = reversed.targets[edge] < row ? front++ : --back;
      targets[at] = 8 * reversed.targets[edge];
      weights[at] = graph.weights[reversed.edges[edge]];
      leaks[row] -= weights[at];
    }
  }
  return result;
}
