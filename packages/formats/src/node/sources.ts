import { createReadStream, fstatSync, type Stats, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Source } from "@mdpkit/core";
import { requireBytes } from "../input/errors.js";
import { fileLimits } from "../limits.js";
import { systemFailure } from "./failures.js";

export interface FileSource extends Source {
  /** Left out for standard input. */
  readonly path?: string;
  /** Identifies each file that was read through this source, its siblings too, so that none is written over. */
  readonly identities: ReadonlySet<string>;
}

/** The same for every path and link that leads to one file. */
export function identityOf({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}

/** A file on disk, streamed. */
export function fileSource(path: string): FileSource {
  const identities = new Set<string>();
  const stats = statOf(path);
  if (stats) identities.add(identityOf(stats));
  // A named pipe gives its content only once.
  const isPipe = stats !== undefined && !stats.isFile() && !stats.isDirectory();
  const chunks = isPipe ? replayable(path, () => streamOf(path)) : (): AsyncIterable<Uint8Array> => streamOf(path);
  const sibling = (other: string): Source => ({
    name: other,
    chunks: () => {
      const found = statOf(other);
      if (found) identities.add(identityOf(found));
      return streamOf(other);
    },
  });
  return {
    name: path,
    path,
    size: stats?.isFile() ? stats.size : undefined,
    identities,
    chunks,
    siblings: async () => {
      const entries = isPipe ? [] : await readdir(dirname(path), { withFileTypes: true }).catch(() => []);
      const names = entries.filter(
        (entry) => (entry.isFile() || entry.isSymbolicLink()) && entry.name !== basename(path),
      );
      return names.map(({ name }) => sibling(join(dirname(path), name)));
    },
  };
}

/** Standard input, or another stream in its place. */
export function stdinSource(stream?: AsyncIterable<Uint8Array>): FileSource {
  const name = "standard input";
  const identities = new Set(stream ? [] : [identityOf(fstatSync(0))]);
  return { name, identities, chunks: replayable(name, () => stream ?? process.stdin) };
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

async function* streamOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw systemFailure(error, path, "read");
  }
}

/** Keeps what a stream has given, since a file is first previewed and then read from its start. */
function replayable(name: string, open: () => AsyncIterable<Uint8Array>): () => AsyncIterable<Uint8Array> {
  const kept: Uint8Array[] = [];
  let stream: AsyncIterator<Uint8Array> | undefined;
  let size = 0;
  return async function* (): AsyncGenerator<Uint8Array> {
    stream ??= open()[Symbol.asyncIterator]();
    for (let i = 0; ; i++) {
      if (i === kept.length) {
        const { done, value } = await stream.next();
        if (done) return;
        size += value.length;
        requireBytes(name, size, fileLimits.pipedBytes);
        kept.push(value);
      }
      yield kept[i];
    }
  };
}
