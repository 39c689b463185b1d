import type { ModelDocument } from "@mdpkit/core";
import { refuse } from "../input/errors.js";
import type { JsonObject } from "../json/parse.js";
import { type ArrayChoice, arrayDocument, DISCOUNT, indexIn, listAt, partsOf } from "./shared.js";

type OutcomesOf = (state: number, action: number) => ArrayChoice[2];

/** The arguments of MDPSolver's `mdp`: `rewards[s][a]`, and the transitions in any of its three forms. */
export function mdpsolverDocument(json: JsonObject): ModelDocument {
  const parts = partsOf(json, {
    rewards: "rewards",
    tranMatWithZeros: "tranMatWithZeros",
    tranMatElementwise: "tranMatElementwise",
    tranMatProbs: "tranMatProbs",
    tranMatColumns: "tranMatColumns",
    discount: DISCOUNT,
  });
  const { tranMatWithZeros, tranMatElementwise, tranMatProbs, tranMatColumns } = parts;
  if ([tranMatWithZeros, tranMatElementwise, tranMatProbs ?? tranMatColumns].filter(Boolean).length !== 1) {
    refuse("Give the transitions once: as tranMatWithZeros, tranMatElementwise, or tranMatProbs with tranMatColumns.");
  }
  const rewards = listAt(parts.rewards, "rewards").map((own, s) => listAt(own, `rewards[${s}]`));
  const rowOf = (rows: unknown, name: string, s: number, a: number, length?: number): unknown[] => {
    const own = listAt(listAt(rows, name, rewards.length)[s], `${name}[${s}]`, rewards[s].length);
    return listAt(own[a], `${name}[${s}][${a}]`, length);
  };
  const dense: OutcomesOf = (s, a) => rowOf(tranMatWithZeros, "tranMatWithZeros", s, a, rewards.length).entries();
  const sparse: OutcomesOf = (s, a) => {
    const probabilities = rowOf(tranMatProbs, "tranMatProbs", s, a);
    return rowOf(tranMatColumns, "tranMatColumns", s, a, probabilities.length).map((t, i) => [t, probabilities[i]]);
  };
  const byRows = tranMatWithZeros ? dense : sparse;
  const outcomesOf = tranMatElementwise ? elementwise(tranMatElementwise, rewards) : byRows;
  const choicesOf = (s: number): ArrayChoice[] => rewards[s].map((reward, a) => [String(a), reward, outcomesOf(s, a)]);
  return arrayDocument(rewards.length, choicesOf, parts.discount);
}

function elementwise(elements: unknown, rewards: readonly unknown[][]): OutcomesOf {
  const outcomes = rewards.map((own) => own.map((): unknown[][] => []));
  for (const [i, element] of listAt(elements, "tranMatElementwise").entries()) {
    const what = `tranMatElementwise[${i}]`;
    const [state, action, ...outcome] = listAt(element, what, 4);
    const own = outcomes[indexIn(state, outcomes.length, `The state in ${what}`)];
    own[indexIn(action, own.length, `The action in ${what}`)].push(outcome);
  }
  return (s, a) => outcomes[s][a];
}
