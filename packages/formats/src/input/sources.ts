import type { Source } from "@mdpkit/core";
import { requireBytes } from "./errors.js";

const CHUNK_BYTES = 1 << 16;

/** Bytes in memory, as a file. */
export function bytesSource(bytes: Uint8Array, name = "input", siblings: readonly Source[] = []): Source {
  return {
    name,
    size: bytes.length,
    async *chunks(): AsyncGenerator<Uint8Array> {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
    siblings: async () => siblings,
  };
}

/** Text in memory, as a file. */
export function textSource(text: string, name = "input", siblings: readonly Source[] = []): Source {
  return bytesSource(new TextEncoder().encode(text), name, siblings);
}

/** A file that a user picked or dropped in a browser, with any that came along with it. */
export function blobSource(file: Blob & { readonly name?: string }, siblings: readonly Source[] = []): Source {
  return {
    name: file.name ?? "input",
    size: file.size,
    async *chunks(): AsyncGenerator<Uint8Array> {
      const step = 4 * CHUNK_BYTES;
      for (let at = 0; at < file.size; at += step) yield new Uint8Array(await file.slice(at, at + step).arrayBuffer());
    },
    siblings: async () => siblings,
  };
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The start of a file: `count` bytes or a few more, unless it is shorter. */
export async function firstBytes(source: Source, count: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of source.chunks()) {
    parts.push(chunk);
    length += chunk.length;
    if (length >= count) break;
  }
  return joinBytes(parts);
}

export async function allBytes(source: Source, limit: number): Promise<Uint8Array> {
  requireBytes(source.name, source.size, limit);
  const bytes = await firstBytes(source, limit + 1);
  requireBytes(source.name, bytes.length, limit);
  return bytes;
}

/** In lower case, with the dot; empty where there is none. */
export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? "";
}
