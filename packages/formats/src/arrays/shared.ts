import {
  createModel,
  type ModelDocument,
  type Numeric,
  numberedStates,
  quote,
  StageBuilder,
  type StateSpace,
} from "@mdpkit/core";
import { refuse } from "../input/errors.js";
import type { JsonObject } from "../json/parse.js";

/** A choice's action, its reward, and its outcomes as next state, probability and reward. */
export type ArrayChoice = [action: string, reward: unknown, outcomes: Iterable<readonly unknown[]>];

/** `what` names the part as Python would: `P[0][2]`. */
export function listAt(value: unknown, what: string, length?: number): unknown[] {
  if (!Array.isArray(value))
    return refuse(`${what} is ${value === undefined ? "missing" : quote(value)}. It must be a list.`);
  if (length === undefined || value.length === length) return value;
  return refuse(`${what} has a length of ${value.length}, where ${length} is needed.`);
}

export function indexIn(value: unknown, count: number, what: string): number {
  if (Number.isInteger(value) && (value as number) >= 0 && (value as number) < count) return value as number;
  return refuse(`${what} is ${quote(value)}. It must be a whole number from 0 to ${count - 1}.`);
}

/** The lengths of nested lists, by their first entries. */
export function shapeOf(value: unknown): number[] {
  return Array.isArray(value) ? [value.length, ...shapeOf(value[0])] : [];
}

export function requireShape(value: unknown, [length, ...rest]: readonly number[], what: string): void {
  for (const [i, part] of listAt(value, what, length).entries())
    if (rest.length > 0) requireShape(part, rest, `${what}[${i}]`);
}

/** Keys that describe a model, or repeat its sizes. */
const NOTE = /^(title|description|source|name|env(_id)?|n[SA]|n(um)?_(states|actions))$/;

/** The parts of an object by their usual names. Any other key is refused, since it might change the meaning. */
export function partsOf<K extends string>(json: JsonObject, names: Record<K, string>): Partial<Record<K, unknown>> {
  const parts: Partial<Record<K, unknown>> = {};
  const known = Object.keys(names) as K[];
  for (const [key, value] of Object.entries(json)) {
    const part = known.find((name) => names[name].split(" ").includes(key));
    if (part === undefined && NOTE.test(key)) continue;
    if (part === undefined || part in parts)
      refuse(`The key ${quote(key)} is unknown or repeats another. The keys are ${known.join(", ")}.`);
    parts[part] = value ?? undefined;
  }
  return parts;
}

export const DISCOUNT = "discount beta gamma";

export function arrayDocument(
  states: number | StateSpace,
  choicesOf: (state: number) => Iterable<ArrayChoice>,
  discount?: unknown,
  warnings: readonly string[] = [],
): ModelDocument {
  const space = typeof states === "number" ? numberedStates(states) : states;
  const builder = new StageBuilder<string>({ stateName: space.stateName, allowRounded: true });
  for (let state = 0; state < space.stateCount; state++) {
    for (const [action, reward, outcomes] of choicesOf(state)) {
      builder.beginChoice(action, { reward: reward as Numeric });
      for (const [next, probability, earned] of outcomes) {
        const target = indexIn(next, space.stateCount, `A next state of state ${state}, action ${action},`);
        builder.addOutcome(target, probability as Numeric, earned as Numeric);
      }
      builder.endChoice();
    }
    builder.endState();
  }
  const model = createModel({ states: space, stage: builder.finish(), warnings: [...warnings, ...builder.warnings] });
  return discount === undefined ? { model } : { model, problem: { discount: discount as Numeric } };
}
