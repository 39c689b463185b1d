// Files in memory, as a format's plugin sees them.
import type { Preview, Source } from "@mdpkit/core";

export interface SampleFile {
  readonly name: string;
  readonly content: string | Uint8Array;
}

export function bytesOf({ content }: SampleFile): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

/** The first file, with the rest beside it, arriving `chunkSize` bytes at a time. */
export function sourceOf([file, ...rest]: readonly SampleFile[], chunkSize = 2 ** 16): Source {
  const bytes = bytesOf(file);
  return {
    name: file.name,
    size: bytes.length,
    async *chunks(): AsyncGenerator<Uint8Array> {
      for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
    },
    siblings: async () => rest.map((sibling) => sourceOf([sibling], chunkSize)),
  };
}

export function previewOf(file: SampleFile): Preview {
  const bytes = bytesOf(file);
  return { name: file.name, bytes, text: new TextDecoder().decode(bytes) };
}
