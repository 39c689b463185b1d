import { limits, type ModelDocument } from "@mdpkit/core";
import { refuse } from "../input/errors.js";
import { isObject, type JsonObject } from "../json/parse.js";
import { type ArrayChoice, arrayDocument, DISCOUNT, indexIn, listAt, partsOf, shapeOf } from "./shared.js";

/** QuantEcon's `DiscreteDP`: `R[s][a]` and `Q[s][a][t]`, or `R[i]` and `Q[i][t]` for listed pairs. */
export function quanteconDocument(json: JsonObject): ModelDocument {
  const { R, Q, beta, s_indices, a_indices } = partsOf(json, {
    R: "R",
    Q: "Q",
    beta: DISCOUNT,
    s_indices: "s_indices",
    a_indices: "a_indices",
  });
  const rewards = listAt(R, "R");
  const byState =
    s_indices === undefined && a_indices === undefined
      ? productForm(rewards, Q)
      : pairForm(rewards, Q, s_indices, a_indices);
  const choicesOf = (state: number): ArrayChoice[] =>
    byState[state].length > 0
      ? byState[state]
      : refuse(`State ${state} has no feasible action. Give it one.`, "invalid-model");
  return arrayDocument(byState.length, choicesOf, beta);
}

/** An infeasible action's row may hold anything, so it is never looked at. */
function isFeasible(reward: unknown): boolean {
  return reward !== -Infinity && !(typeof reward === "string" && /^-inf(inity)?$/i.test(reward));
}

function productForm(rewards: readonly unknown[], Q: unknown): ArrayChoice[][] {
  return listAt(Q, "Q", rewards.length).map((rows, s) => {
    const own = listAt(rewards[s], `R[${s}]`);
    return listAt(rows, `Q[${s}]`, own.length).flatMap((row, a): ArrayChoice[] =>
      isFeasible(own[a]) ? [[String(a), own[a], listAt(row, `Q[${s}][${a}]`, rewards.length).entries()]] : [],
    );
  });
}

function pairForm(rewards: readonly unknown[], Q: unknown, sIndices: unknown, aIndices: unknown): ArrayChoice[][] {
  const [states, actions] = [
    listAt(sIndices, "s_indices", rewards.length),
    listAt(aIndices, "a_indices", rewards.length),
  ];
  // Every state needs a pair, so there are no more states than pairs.
  const stateOf = states.map((state, i) => indexIn(state, rewards.length, `s_indices[${i}]`));
  const count = isObject(Q) ? stateOf.reduce((most, state) => Math.max(most, state + 1), 0) : (shapeOf(Q)[1] ?? 0);
  const rowOf = isObject(Q)
    ? sparseRows(Q, rewards.length)
    : (i: number): Iterable<unknown[]> => listAt(listAt(Q, "Q", rewards.length)[i], `Q[${i}]`, count).entries();
  const byState = Array.from({ length: count }, (): ArrayChoice[] => []);
  for (const [i, reward] of rewards.entries()) {
    const action = String(indexIn(actions[i], limits.choices, `a_indices[${i}]`));
    if (isFeasible(reward)) byState[indexIn(stateOf[i], count, `s_indices[${i}]`)].push([action, reward, rowOf(i)]);
  }
  return byState.map((choices) => choices.sort(([a], [b]) => Number(a) - Number(b)));
}

/** SciPy's compressed rows. */
function sparseRows(Q: JsonObject, rows: number): (row: number) => unknown[][] {
  const data = listAt(Q.data, "Q.data");
  const indices = listAt(Q.indices, "Q.indices", data.length);
  const starts = listAt(Q.indptr, "Q.indptr", rows + 1).map((start, i) =>
    indexIn(start, data.length + 1, `Q.indptr[${i}]`),
  );
  return (row) =>
    data.slice(starts[row], starts[row + 1]).map((probability, i) => [indices[starts[row] + i], probability]);
}
