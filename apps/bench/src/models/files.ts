// Arrays as raw files in the machine's byte order: how a model reaches a child, in any language.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SparseRows } from "@mdpkit/core";

export function writeArrays(folder: string, arrays: object): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, array] of Object.entries(arrays)) writeFileSync(join(folder, `${name}.bin`), array);
}

function read(folder: string, name: string): ArrayBuffer {
  const bytes = readFileSync(join(folder, `${name}.bin`));
  // A small file is read into part of a shared pool. A large one must not be copied, or it would count twice.
  return bytes.length === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer;
}

export function readFloats(folder: string, name: string): Float64Array {
  return new Float64Array(read(folder, name));
}

export function readRows(folder: string): SparseRows {
  return {
    stateOffsets: new Uint32Array(read(folder, "stateOffsets")),
    choiceOffsets: new Uint32Array(read(folder, "choiceOffsets")),
    targets: new Uint32Array(read(folder, "targets")),
    probabilities: readFloats(folder, "probabilities"),
    rewards: readFloats(folder, "rewards"),
  };
}
