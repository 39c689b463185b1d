import { quote } from "../text.js";
import type { StateSpace } from "./types.js";

/** The name of a state or action: a string names itself, and anything else is its JSON with sorted keys. */
export function nameOf(value: unknown): string {
  return typeof value === "string" ? value : sortedJson(value);
}

function sortedJson(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  // `String` agrees with JSON on all that can be named, and shows the rest, such as NaN, for what it is.
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(sortedJson).join(",")}]`;
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, part]) => `${JSON.stringify(key)}:${sortedJson(part)}`).join(",")}}`;
}

/** For a value that is no state: a word on the state that has its name, such as 1 for "1", if there is one. */
export function namesakeAdvice(states: Pick<StateSpace, "indexOfName">, value: unknown): string | undefined {
  if (states.indexOfName(nameOf(value)) < 0) return undefined;
  const kind = typeof value === "string" ? "is not a string" : "is of another type";
  return `The state named ${quote(nameOf(value))} ${kind}: write it as the model does`;
}
