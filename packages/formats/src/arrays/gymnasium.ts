import { listedStates, type ModelDocument, quote } from "@mdpkit/core";
import { refuse } from "../input/errors.js";
import { isObject } from "../json/parse.js";
import { type ArrayChoice, arrayDocument, DISCOUNT, indexIn, listAt, partsOf } from "./shared.js";

/** The state that is added for episodes that have ended. */
const END = "end";

/** Gymnasium's `P[s][a]`: a list of `[probability, next, reward, terminated]`. */
export function gymnasiumDocument(json: unknown): ModelDocument {
  const { P, discount } =
    isObject(json) && "P" in json ? partsOf(json, { P: "P", discount: DISCOUNT }) : { P: json, discount: undefined };
  const table = entriesOf(P, "P");
  let ends = false;
  const choices = table.map(([key, actions], state): ArrayChoice[] => {
    if (key !== String(state))
      refuse(`P has the state ${quote(key)} where ${state} should be. Number them from 0, without gaps.`);
    return entriesOf(actions, `P[${state}]`).map(([action, list]) => {
      const what = `P[${state}][${action}]`;
      const outcomes = listAt(list, what).map((outcome, i) => {
        const [probability, next, reward, terminated] = listAt(outcome, `${what}[${i}]`, 4);
        if (![true, false, 0, 1].includes(terminated as boolean)) refuse(`${what}[${i}] must end with true or false.`);
        const target = indexIn(next, table.length, `The next state in ${what}[${i}]`);
        ends ||= Boolean(terminated);
        // The goal may keep ordinary moves of its own, so an ending must lead elsewhere.
        return [terminated ? table.length : target, probability, reward];
      });
      return [action, 0, outcomes];
    });
  });
  const states = listedStates([...table.map(([key]) => key), ...(ends ? [END] : [])]);
  const document = arrayDocument(states, (state) => choices[state] ?? [], discount);
  const labels = new Map(ends ? [[END, Uint32Array.of(table.length)]] : []);
  return { ...document, model: Object.freeze({ ...document.model, labels }) };
}

function entriesOf(value: unknown, what: string): [string, unknown][] {
  return Object.entries(isObject(value) ? value : listAt(value, what));
}
