import { escapeControls } from "@mdpkit/core";

export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** Where a run of the command reads and writes. */
export interface Terminal {
  readonly stdout: Output;
  readonly stderr: Output;
  /** By default, the process's own. */
  readonly stdin?: AsyncIterable<Uint8Array>;
}

/** A sentence, which is wrapped to fit a terminal, or the lines of a table, which are not. */
export type Block = string | readonly string[];

/** Writes lines of text in which nothing can command the terminal. */
export function writeBlocks(output: Output, blocks: readonly Block[]): void {
  const width = (output.isTTY && output.columns) || Infinity;
  const lines = blocks.flatMap((block) =>
    typeof block === "string" ? wrap(escapeControls(block), width) : block.map(escapeControls),
  );
  if (lines.length > 0) output.write(`${lines.join("\n")}\n`);
}

/** Breaks text between words. */
export function wrap(text: string, width: number): string[] {
  const [first, ...words] = text.split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (longer.length <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
