import { MdpError } from "../errors.js";
import { quote } from "../text.js";
import { frozenCopy, nameOf } from "./names.js";

/** Numbers states or actions as they come, comparing them by value. It hashes their structure, and builds no names. */
export class ValueIndex<T> {
  readonly values: T[] = [];
  /** How many numbers, characters and other leaves the values hold in all. */
  weight = 0;
  private readonly strings = new Map<string, number>();
  /** Open addressing, for all but strings: an index plus one, or 0 where free. */
  private slots = new Int32Array(16);

  indexOf(value: unknown): number {
    if (typeof value === "string") return this.strings.get(value) ?? -1;
    return this.slots[this.slotOf(value)] - 1;
  }

  indexOfName(name: string): number {
    return this.strings.get(name) ?? this.indexOfJson(name);
  }

  /** The index of `value`, which is added if it is new. */
  intern(value: T): number {
    const known = this.indexOf(value);
    if (known >= 0) return known;
    const copy = frozenCopy(value);
    const hasOthers = this.values.length > this.strings.size;
    const clash =
      typeof copy === "string"
        ? hasOthers && this.indexOfJson(copy) >= 0
        : this.strings.size > 0 && this.strings.has(nameOf(copy));
    if (clash) {
      throw new MdpError(
        "invalid-model",
        `A string and another value are both named ${quote(nameOf(copy))}. Write each state and action in one way.`,
      );
    }
    const index = this.values.push(copy) - 1;
    this.weight += weigh(copy);
    if (typeof copy === "string") this.strings.set(copy, index);
    else if (2 * this.values.length > this.slots.length) this.rehash();
    else this.slots[this.slotOf(copy)] = index + 1;
    return index;
  }

  private indexOfJson(name: string): number {
    try {
      const index = this.indexOf(JSON.parse(name));
      return index >= 0 && nameOf(this.values[index]) === name ? index : -1;
    } catch {
      return -1;
    }
  }

  private slotOf(value: unknown): number {
    const { slots, values } = this;
    const mask = slots.length - 1;
    let slot = scramble(hash(value)) & mask;
    while (slots[slot] !== 0 && !equal(values[slots[slot] - 1], value)) slot = (slot + 1) & mask;
    return slot;
  }

  private rehash(): void {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * this.values.length)));
    this.values.forEach((value, index) => {
      if (typeof value !== "string") this.slots[this.slotOf(value)] = index + 1;
    });
  }
}

function scramble(bits: number): number {
  const mixed = Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);
  return mixed ^ (mixed >>> 16);
}

const double = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

function hash(value: unknown): number {
  if (typeof value === "number") {
    if ((value | 0) === value) return value | 0;
    double[0] = value;
    return scramble(halves[0]) ^ halves[1];
  }
  let sum = 17;
  if (typeof value === "string") {
    for (let i = 0; i < value.length; i++) sum = (Math.imul(sum, 31) + value.charCodeAt(i)) | 0;
  } else if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) sum = (scramble(sum) + hash(value[i])) | 0;
  } else if (typeof value === "object" && value !== null) {
    // A sum, so that the order of the keys does not matter.
    for (const key in value) {
      const part = (value as Record<string, unknown>)[key];
      if (part !== undefined) sum = (sum + scramble(scramble(hash(key)) + hash(part))) | 0;
    }
  } else if (value === true) sum++;
  return sum;
}

function equal(stored: unknown, given: unknown): boolean {
  if (stored === given) return true;
  if (typeof stored !== "object" || typeof given !== "object" || stored === null || given === null) return false;
  if (Array.isArray(stored) || Array.isArray(given)) {
    if (!Array.isArray(stored) || !Array.isArray(given) || stored.length !== given.length) return false;
    for (let i = 0; i < stored.length; i++) if (!equal(stored[i], given[i])) return false;
    return true;
  }
  const [a, b] = [stored, given] as Record<string, unknown>[];
  for (const key in a) if (!equal(a[key], b[key])) return false;
  for (const key in b) if (b[key] !== undefined && !Object.hasOwn(a, key)) return false;
  return true;
}

function weigh(value: unknown): number {
  if (typeof value === "string") return 1 + value.length / 8;
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((sum: number, part) => sum + weigh(part), 1);
}
