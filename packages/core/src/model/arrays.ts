// The caller's arrays as those of a model: the same memory where the type allows, and otherwise a copy.
import { MdpError } from "../errors.js";
import { quote } from "../text.js";

export type Numbers = ArrayLike<number> | ArrayLike<bigint>;

function refuse(fault: string): never {
  throw new MdpError("invalid-model", `${fault}.`);
}

export function lengthOf(array: Numbers, name: string): number {
  if (typeof array === "object" && typeof array?.length === "number") return array.length;
  return refuse(`${name} is ${quote(array)}. It must be an array of numbers`);
}

/** The name of a typed array's class. Unlike `instanceof`, this knows those of other realms. */
export function kindOf(array: Numbers): string | undefined {
  return (array as Uint32Array)[Symbol.toStringTag];
}

export function indices(array: Numbers, name: string): Uint32Array {
  if (kindOf(array) === "Uint32Array") return array as Uint32Array;
  for (let i = 0; i < array.length; i++) {
    const index = numberOf(array[i]);
    if (index >>> 0 !== index) refuse(`${name}[${i}] is ${quote(array[i])}. It must be a whole number, 0 or more`);
  }
  if (kindOf(array) !== "Int32Array") return fill(new Uint32Array(array.length), array);
  const { buffer, byteOffset, length } = array as Int32Array;
  return new Uint32Array(buffer, byteOffset, length);
}

export function figures(array: Numbers, name: string, length: number): Float64Array {
  if (lengthOf(array, name) !== length) {
    refuse(`${name} has ${array.length} entries, but the offsets call for ${length}`);
  }
  return kindOf(array) === "Float64Array" ? (array as Float64Array) : fill(new Float64Array(length), array);
}

function fill<T extends Uint32Array | Float64Array>(copy: T, array: Numbers): T {
  for (let i = 0; i < copy.length; i++) copy[i] = numberOf(array[i]);
  return copy;
}

function numberOf(entry: unknown): number {
  return typeof entry === "number" || typeof entry === "bigint" ? Number(entry) : Number.NaN;
}
