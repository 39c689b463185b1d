import { constants } from "node:fs";
import { access, chmod, realpath, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Source } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { systemFailure } from "./failures.js";
import { type FileSource, fileSource, identityOf, statOf } from "./sources.js";

export interface OutputFile {
  readonly name: string;
  /** The whole text, or its pieces. */
  readonly text: Iterable<string>;
}

export interface OutputOptions {
  /** The paths and sources that were read. None of them is ever written over. */
  readonly inputs?: readonly (string | Source)[];
  /** Stops the writing, and leaves no file behind. */
  readonly signal?: AbortSignal;
}

const BATCH_LENGTH = 1 << 16;

/** Throws if `path` is an input or cannot be written: worth knowing before a long solve. */
export async function checkOutput(path: string, { inputs = [] }: OutputOptions = {}): Promise<void> {
  const stats = statOf(path);
  const sources = inputs.map((input) =>
    typeof input === "string" ? fileSource(input) : (input as Partial<FileSource>),
  );
  if (stats?.isFile() && sources.some(({ identities }) => identities?.has(identityOf(stats)))) {
    throw fileError(path, undefined, "This file is an input, and mdpkit never writes over one. Choose another name.");
  }
  if (stats?.isDirectory()) throw fileError(path, undefined, "This is a folder. Give the name of a file.");
  await access(stats ? path : dirname(path), constants.W_OK).catch((error) => {
    throw systemFailure(error, path, "written");
  });
}

/** Writes files whole or not at all: each goes to a temporary file, and they take their names once all are complete. */
export async function writeFiles(files: readonly OutputFile[], options: OutputOptions = {}): Promise<void> {
  const paths = files.map(({ name }) => resolve(name));
  const twice = files.find((_, i) => paths.indexOf(paths[i]) < i);
  if (twice) throw fileError(twice.name, undefined, "Two outputs have this name. Give each its own.");
  for (const { name } of files) await checkOutput(name, options);
  const drafts: { draft: string; target: string }[] = [];
  const { signal } = options;
  let current = "";
  try {
    for (const { name, text } of files) {
      current = name;
      const stats = statOf(name);
      // A pipe or a device cannot be replaced, only written to.
      if (stats && !stats.isFile()) {
        await writeFile(name, batched(text), { signal });
        continue;
      }
      const target = stats ? await realpath(name) : name;
      const draft = join(dirname(target), `.mdpkit-${crypto.randomUUID()}.tmp`);
      drafts.push({ draft, target });
      await writeFile(draft, batched(text), { flag: "wx", mode: stats?.mode, flush: true, signal });
      if (stats) await chmod(draft, stats.mode);
    }
    for (const { draft, target } of drafts) await rename(draft, target);
  } catch (error) {
    await Promise.all(drafts.map(({ draft }) => rm(draft, { force: true })));
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw systemFailure(error, current, "written");
  }
}

function* batched(text: Iterable<string>): Generator<string> {
  let batch = "";
  for (const piece of typeof text === "string" ? [text] : text) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}
