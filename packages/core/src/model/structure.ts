// States and actions by value: two that have the same JSON, whatever the order of their keys, are the same.
import { MdpError } from "../errors.js";
import { limits } from "../limits.js";
import { quote } from "../text.js";
import type { Refuse } from "./checks.js";

type Parts = Record<string, unknown>;

const double = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

function scramble(bits: number): number {
  const mixed = Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);
  return mixed ^ (mixed >>> 16);
}

/** A 32-bit integer that equal values share. */
export function hash(value: unknown): number {
  return scramble(digest(value, 0));
}

/** Small enough to be inlined, so that the usual part, a whole number, costs no call. */
function digest(value: unknown, depth: number): number {
  return typeof value === "number" && (value | 0) === value ? value | 0 : digestOther(value, depth);
}

function digestOther(value: unknown, depth: number): number {
  if (typeof value === "string") return digestText(value);
  if (typeof value === "number") {
    double[0] = value;
    return scramble(halves[0]) ^ halves[1];
  }
  if (typeof value !== "object" || value === null) return value === true ? 18 : 17;
  if (depth === limits.nesting) throw tooDeep();
  let sum = 17;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) sum = (scramble(sum) + digest(value[i], depth + 1)) | 0;
    return sum;
  }
  // A sum, so that the order of the keys does not matter.
  for (const key in value) {
    const part = (value as Parts)[key];
    if (part !== undefined) sum = (sum + scramble(scramble(digestText(key)) + digest(part, depth + 1))) | 0;
  }
  return sum;
}

function digestText(text: string): number {
  let sum = 17;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return sum;
}

function tooDeep(): MdpError {
  const fault = `A state or action is nested more than ${limits.nesting} deep`;
  return new MdpError("too-large", `${fault}. It must not hold itself, nor grow without end.`);
}

/** `stored` is a `frozenCopy`, so it has no undefined part. */
export function equal(stored: unknown, given: unknown): boolean {
  return stored === given || (typeof stored === "object" && typeof given === "object" && sameParts(stored, given));
}

function sameParts(stored: object | null, given: object | null): boolean {
  if (stored === null || given === null) return false;
  if (Array.isArray(stored)) {
    if (!Array.isArray(given) || stored.length !== given.length) return false;
    for (let i = 0; i < stored.length; i++) if (!equal(stored[i], given[i])) return false;
    return true;
  }
  if (Array.isArray(given)) return false;
  let unmatched = 0;
  for (const key in stored) {
    if (!equal((stored as Parts)[key], (given as Parts)[key])) return false;
    unmatched--;
  }
  // A Map or a Date has no keys either, and is no empty object.
  if (unmatched === 0 && !isPlainObject(given)) return false;
  for (const key in given) if ((given as Parts)[key] !== undefined) unmatched++;
  return unmatched === 0;
}

/** About how many words of memory a value takes. */
export function weigh(value: unknown): number {
  if (typeof value === "string") return 1 + value.length / 8;
  if (typeof value !== "object" || value === null) return 1;
  let sum = 1;
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) sum += weigh(value[i]);
  else for (const key in value) sum += weigh((value as Parts)[key]);
  return sum;
}

/** A copy that neither the user's code nor ours can change. Refuses what JSON could not name. */
export function frozenCopy<T>(value: T, refuse: Refuse): T {
  if (typeof value === "number" && Number.isFinite(value)) return (value + 0) as T;
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (Array.isArray(value)) {
    const copy = [...value];
    for (let i = 0; i < copy.length; i++) copy[i] = frozenCopy(copy[i], refuse);
    return Object.freeze(copy) as T;
  }
  if (isPlainObject(value)) {
    // Frozen copies made by spreading would each have a hidden class of their own, and be slow to read.
    const copy: Parts = {};
    for (const key in value) {
      if (value[key] === undefined) continue;
      const part = frozenCopy(value[key], refuse);
      if (key === "__proto__") Object.defineProperty(copy, key, { value: part, enumerable: true });
      else copy[key] = part;
    }
    return Object.freeze(copy) as T;
  }
  const found = typeof value === "object" ? `an instance of ${value.constructor?.name}` : quote(value);
  return refuse(`a state or action holds ${found}. Make it of strings, finite numbers, arrays and plain objects`);
}

export function isPlainObject(value: unknown): value is Parts {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}
