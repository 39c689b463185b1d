import { MdpError } from "../errors.js";
import { quote } from "../text.js";

/** The name of a state or action: a string names itself, and anything else is its JSON with sorted keys. */
export function nameOf(value: unknown): string {
  return typeof value === "string" ? value : sortedJson(value);
}

function sortedJson(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? String(value);
  if (Array.isArray(value)) return `[${value.map(sortedJson).join(",")}]`;
  const entries = definedEntries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, part]) => `${JSON.stringify(key)}:${sortedJson(part)}`).join(",")}}`;
}

function definedEntries(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, part]) => part !== undefined);
}

/** A copy that neither the user's code nor ours can change. Refuses what JSON could not name. */
export function frozenCopy<T>(value: T): T {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number" && Number.isFinite(value)) return (value + 0) as T;
  if (Array.isArray(value)) return Object.freeze(Array.from(value, frozenCopy)) as T;
  if (isPlainObject(value)) {
    return Object.freeze(Object.fromEntries(definedEntries(value).map(([key, part]) => [key, frozenCopy(part)]))) as T;
  }
  const found = typeof value === "object" ? `an instance of ${value.constructor?.name}` : quote(value);
  throw new MdpError(
    "invalid-model",
    `States and actions are made of strings, finite numbers, arrays and plain objects, but one holds ${found}.`,
  );
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
