// The rows that are finished so far, as lines of JSON in the order in which they finished. The first line is a header.
import { closeSync, fstatSync, openSync, readSync, rmSync, statSync, writeFileSync } from "node:fs";
import { escapeControls, MdpError } from "@mdpkit/core";
import type { SweepRow } from "../types.js";

const FORMAT = "mdpkit-sweep-progress";
const VERSION = 1;
const CHUNK_BYTES = 1 << 16;
const NEWLINE = 10;

interface Line {
  readonly start: number;
  readonly bytes: Buffer;
}

export class ProgressFile {
  /** Whether a file was found that belonged to other inputs, and was dropped. */
  readonly wasStale: boolean;
  private descriptor: number;

  /** Opens the file of the sweep with this fingerprint and number of rows, or starts it. */
  constructor(
    readonly path: string,
    fingerprint: string,
    readonly total: number,
  ) {
    const header = JSON.stringify({ format: FORMAT, version: VERSION, fingerprint, total });
    this.descriptor = openSync(path, "a+");
    const first = this.lines().next().value?.bytes.toString() ?? "";
    this.wasStale = !header.startsWith(first);
    if (first === header) {
      // Ends a line that a kill may have torn.
      writeFileSync(this.descriptor, "\n");
      return;
    }
    closeSync(this.descriptor);
    if (this.wasStale) requireReplaceable(path, first);
    // A new file, not an emptied one: another sweep may still be writing to the old.
    rmSync(path);
    this.descriptor = openSync(path, "a+");
    writeFileSync(this.descriptor, `${header}\n`);
  }

  add(position: number, row: SweepRow): void {
    writeFileSync(this.descriptor, `${JSON.stringify({ position, row })}\n`);
  }

  /** Every sound line. A damaged one is passed over, so its row is solved again. */
  *entries(): Generator<Line & { position: number; row: SweepRow }> {
    for (const line of this.lines()) {
      const { position = -1, row } = parse(line.bytes.toString());
      const isSound = Number.isInteger(position) && position >= 0 && position < this.total && row?.inputs;
      if (isSound) yield { ...line, position, row };
    }
  }

  /** The rows in input order, read from the disk anew on each pass. Of two lines for one row, the later counts. */
  inOrder(): Iterable<SweepRow> {
    const [starts, lengths] = [new Float64Array(this.total), new Uint32Array(this.total)];
    for (const { position, start, bytes } of this.entries())
      [starts[position], lengths[position]] = [start, bytes.length];
    if (lengths.includes(0)) throw new Error(`${this.path} was changed during the sweep. Run it again.`);
    const { descriptor } = this;
    return {
      *[Symbol.iterator]() {
        for (const [position, length] of lengths.entries()) {
          const bytes = Buffer.allocUnsafe(length);
          readSync(descriptor, bytes, 0, length, starts[position]);
          yield JSON.parse(bytes.toString()).row;
        }
      },
    };
  }

  close({ remove }: { remove: boolean }): void {
    const isOurs = statSync(this.path, { throwIfNoEntry: false })?.ino === fstatSync(this.descriptor).ino;
    closeSync(this.descriptor);
    if (remove && isOurs) rmSync(this.path);
  }

  private *lines(): Generator<Line, undefined> {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    let [rest, start] = [Buffer.alloc(0), 0];
    for (;;) {
      const length = readSync(this.descriptor, chunk, 0, CHUNK_BYTES, start + rest.length);
      if (length === 0) break;
      rest = Buffer.concat([rest, chunk.subarray(0, length)]);
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        if (end > 0) yield { start, bytes: rest.subarray(0, end) };
        [rest, start] = [rest.subarray(end + 1), start + end + 1];
      }
    }
    if (rest.length > 0) yield { start, bytes: rest };
  }
}

function parse(text: string): { format?: string; version?: number; position?: number; row?: SweepRow } {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/** Only a progress file that this version could have written is ever deleted. */
function requireReplaceable(path: string, firstLine: string): void {
  const { version = VERSION } = parse(firstLine);
  const isOurs = firstLine.startsWith(`{"format":"${FORMAT}"`);
  if (isOurs && version <= VERSION) return;
  const fault = isOurs
    ? "A later version of mdpkit left this progress. Finish the sweep with that version, or delete the file."
    : "The sweep keeps its progress under this name, but the file is something else. Move it, or name another output.";
  throw new MdpError("invalid-file", `${escapeControls(path)}: ${fault}`, { file: path });
}
