import { MdpError } from "../errors.js";
import { quote } from "../text.js";
import type { Refuse } from "./checks.js";
import { nameOf } from "./names.js";
import { equal, frozenCopy, hash, weigh } from "./structure.js";

const refuseAnywhere: Refuse = (fault) => {
  throw new MdpError("invalid-model", `Among the states, ${fault}.`);
};

/** Numbers states or actions as they come, comparing them by value. It hashes their structure, and builds no names. */
export class ValueIndex<T> {
  readonly values: T[] = [];
  /** How many numbers, characters and other leaves the values hold in all. */
  weight = 0;
  private readonly strings = new Map<string, number>();
  /** For each whole number below its length: an index plus one, or 0. It grows as the values do. */
  private direct = new Int32Array(16);
  /** Open addressing for the rest, in pairs: an index plus one, or 0 where free, and that value's hash. */
  private slots = new Int32Array(16);
  private slotsTaken = 0;

  indexOf(value: unknown): number {
    if (this.isDirect(value)) return this.direct[value] - 1;
    if (typeof value === "string") return this.strings.get(value) ?? -1;
    const { slots, values } = this;
    const code = hash(value);
    const mask = slots.length - 2;
    for (let slot = code & mask; slots[slot] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === code && equal(values[slots[slot] - 1], value)) return slots[slot] - 1;
    }
    return -1;
  }

  indexOfName(name: string): number {
    return this.strings.get(name) ?? this.indexOfJson(name);
  }

  /** The index of `value`, which is added if it is new. */
  intern(value: T, refuse = refuseAnywhere): number {
    const known = this.indexOf(value);
    return known >= 0 ? known : this.add(value, refuse);
  }

  /** Adds a value that `indexOf` does not find. */
  add(value: T, refuse = refuseAnywhere): number {
    const copy = frozenCopy(value, refuse);
    if (this.hasNamesake(copy)) {
      refuse(`a string and another value are both named ${quote(nameOf(copy))}. Write each in one way only`);
    }
    if (4 * (this.slotsTaken + 1) > this.slots.length) this.grow();
    const index = this.values.push(copy) - 1;
    this.weight += weigh(copy);
    if (typeof copy === "string") this.strings.set(copy, index);
    else this.place(index, hash(copy));
    return index;
  }

  private isDirect(value: unknown): value is number {
    return typeof value === "number" && value >>> 0 === value && value < this.direct.length;
  }

  private hasNamesake(value: T): boolean {
    if (typeof value === "string") return this.indexOfJson(value) >= 0;
    return this.strings.size > 0 && this.strings.has(nameOf(value));
  }

  private indexOfJson(name: string): number {
    if (this.values.length === this.strings.size) return -1;
    try {
      const index = this.indexOf(JSON.parse(name));
      return index >= 0 && nameOf(this.values[index]) === name ? index : -1;
    } catch {
      return -1;
    }
  }

  private place(index: number, code: number): void {
    const value = this.values[index];
    if (this.isDirect(value)) {
      this.direct[value] = index + 1;
      return;
    }
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = code & mask;
    while (slots[slot] !== 0) slot = (slot + 2) & mask;
    slots[slot] = index + 1;
    slots[slot + 1] = code;
    this.slotsTaken++;
  }

  private grow(): void {
    const { slots, direct, values } = this;
    this.slots = new Int32Array(2 * slots.length);
    this.slotsTaken = 0;
    if (typeof values.at(-1) === "number") {
      this.direct = new Int32Array(Math.max(direct.length, 8 * values.length));
      this.direct.set(direct);
    }
    for (let slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot] !== 0) this.place(slots[slot] - 1, slots[slot + 1]);
    }
  }
}
