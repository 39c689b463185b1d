import type { ModelDocument } from "@mdpkit/core";
import { refuse } from "../input/errors.js";
import type { JsonObject } from "../json/parse.js";
import { type ArrayChoice, arrayDocument, DISCOUNT, partsOf, requireShape, shapeOf } from "./shared.js";

type Cube = unknown[][][];

/** MDPtoolbox's `P[a][s][t]`, with `R[s]`, `R[s][a]` or `R[a][s][t]`. Other layouts are taken where the shape proves them. */
export function mdptoolboxDocument(json: JsonObject): ModelDocument {
  const { P, R, discount } = partsOf(json, { P: "P transitions", R: "R reward rewards", discount: DISCOUNT });
  const shape = shapeOf(P);
  const [x, y, z] = shape;
  if (shape.length !== 3 || new Set(shape).size === 3)
    refuse("P must hold a square matrix for each action: P[a][s][t].");
  requireShape(P, shape, "P");
  const [states, actions] = y === z ? [y, x] : x === y ? [x, z] : [x, y];
  const cell = (cube: Cube, a: number, s: number, t: number): unknown => {
    if (y === z) return cube[a][s][t];
    return x === y ? cube[s][t][a] : cube[s][a][t];
  };

  const depth = shapeOf(R).length;
  const isByAction = depth === 2 && states !== actions && shapeOf(R).join() === [actions, states].join();
  requireShape(
    R,
    depth >= 3 ? shape : isByAction ? [actions, states] : depth === 2 ? [states, actions] : [states],
    "R",
  );
  const lump = (a: number, s: number): unknown => {
    if (depth === 2) return isByAction ? (R as Cube)[a][s] : (R as Cube)[s][a];
    return depth === 1 ? (R as Cube)[s] : 0;
  };
  const isInDoubt =
    depth === 2 && states === actions && (R as Cube).some((row, s) => row.some((r, a) => r !== (R as Cube)[a][s]));
  const doubt =
    "There are as many actions as states, so the shapes prove nothing: they were read as P[a][s][t] and R[s][a].";

  function* choicesOf(s: number): Generator<ArrayChoice> {
    for (let a = 0; a < actions; a++) {
      const outcomes = Array.from({ length: states }, (_, t) => [
        t,
        cell(P as Cube, a, s, t),
        depth >= 3 ? cell(R as Cube, a, s, t) : 0,
      ]);
      yield [String(a), lump(a, s), outcomes];
    }
  }
  return arrayDocument(states, choicesOf, discount, isInDoubt ? [doubt] : []);
}
