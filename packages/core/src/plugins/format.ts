import type { Model } from "../model/types.js";
import type { Problem } from "../problem/types.js";

/** A file, wherever it is: on a disk, in a browser or in memory. */
export interface Source {
  /** For messages and for its extension. */
  readonly name: string;
  /** In bytes, where known. */
  readonly size?: number;
  /** The content from its start. It may be called more than once. */
  chunks(): AsyncIterable<Uint8Array>;
  /** The files beside this one, for formats that come in several. */
  siblings?(): Promise<readonly Source[]>;
}

/** What a format may look at to recognise a file. */
export interface Preview {
  readonly name: string;
  /** The first bytes. */
  readonly bytes: Uint8Array;
  /** The same, decoded. */
  readonly text: string;
}

/** What a file holds. */
export interface ModelDocument {
  readonly model: Model;
  /** As much of a problem as the file states. */
  readonly problem?: Partial<Problem>;
}

export interface ReadOptions {
  /** A table is a log of observed steps, one a row. */
  readonly observations?: boolean;
  readonly signal?: AbortSignal;
}

export interface WrittenDocument {
  /** The main file comes first. */
  readonly files: readonly { readonly name: string; readonly text: Iterable<string> }[];
  /** What the format could not hold. */
  readonly warnings: readonly string[];
}

export interface FormatPlugin {
  readonly kind: "format";
  readonly name: string;
  readonly description: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** How sure it is that the file is its own, from 0 to 1. The surest reads it. */
  recognise(preview: Preview): number;
  /** Warnings go in the model's `warnings`. */
  read(source: Source, options: ReadOptions): Promise<ModelDocument>;
  /** `name` is that of the main file. */
  write?(document: ModelDocument, name: string): WrittenDocument;
}
