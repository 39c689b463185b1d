import { breathe, type Preview, quote, type Source } from "@mdpkit/core";
import { fileLimits } from "../limits.js";
import { Decoder, encodingOf, whyNotText } from "./encoding.js";
import { fileError, place, requireBytes } from "./errors.js";
import { firstBytes } from "./sources.js";

export interface TextOptions {
  readonly signal?: AbortSignal;
  readonly warn?: (warning: string) => void;
}

/** Whole lines of a file, the first of which has the number `line`. */
export interface Block {
  readonly text: string;
  readonly line: number;
}

const PREVIEW_BYTES = 1 << 16;
export const LINE_BREAK = /\r\n|\n|\r/;

export async function previewOf(source: Source): Promise<Preview> {
  const bytes = (await firstBytes(source, PREVIEW_BYTES)).subarray(0, PREVIEW_BYTES);
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes, { stream: true }).replace(/^\ufeff+/, "");
  return { name: source.name, bytes, text };
}

export function countBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) if (text[at + 1] !== "\n") count++;
  return count;
}

/** The lines of a block, without their endings. */
export function linesOf({ text }: Block): string[] {
  const lines = text.split(text.includes("\r") ? LINE_BREAK : "\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** A file's text, whatever its encoding and line endings, streamed in blocks of whole lines. */
export async function* textBlocks(source: Source, options: TextOptions, whole = false): AsyncGenerator<Block> {
  const { name } = source;
  const byteLimit = whole ? fileLimits.wholeBytes : fileLimits.streamedBytes;
  requireBytes(name, source.size, byteLimit);
  const start = await firstBytes(source, 512);
  const fault = whyNotText(start);
  if (fault) throw fileError(name, 1, fault);
  const decoder = new Decoder(encodingOf(start));
  let [rest, line, bytes] = ["", 1, 0];

  const decode = (chunk: Uint8Array, isLast: boolean): string => {
    const wasLegacy = decoder.legacy;
    const text = decoder.decode(chunk, isLast);
    if (text === undefined) {
      const before = new TextDecoder(encodingOf(start)).decode(chunk).split("\ufffd")[0];
      throw fileError(name, line + countBreaks(rest + before), "The text's encoding changes here. Save it as UTF-8.");
    }
    if (decoder.legacy && !wasLegacy) options.warn?.(legacyWarning(name, line, rest + text));
    return line === 1 && rest === "" ? text.replace(/^\ufeff+/, "") : text;
  };

  for await (const chunk of source.chunks()) {
    await breathe(options.signal);
    bytes += chunk.length;
    requireBytes(name, bytes, byteLimit);
    const text = decode(chunk, false);
    // A carriage return at the very end may be half of a line ending.
    const cut = Math.max(text.lastIndexOf("\n"), text.slice(0, -1).lastIndexOf("\r")) + 1;
    if (cut > 0) {
      const block = { text: rest + text.slice(0, cut), line };
      [rest, line] = ["", line + countBreaks(block.text)];
      yield block;
    }
    rest += text.slice(cut);
    if (!whole && rest.length > fileLimits.lineLength) {
      throw fileError(name, line, `This line is longer than ${fileLimits.lineLength} characters.`, "too-large");
    }
  }
  // Old DOS programs end a file with Ctrl-Z.
  const text = rest + decode(new Uint8Array(0), true);
  if (text !== "") yield { text: text.endsWith("\x1a") ? text.slice(0, -1) : text, line };
}

function legacyWarning(name: string, line: number, text: string): string {
  const at = Math.max(0, text.search(/\P{ASCII}/u));
  const word = text.slice(at, at + 20).split(/[\s,;"]/)[0];
  return (
    `${place(name, line + countBreaks(text.slice(0, at)))}: The file is not UTF-8, and was read as Windows-1252. ` +
    `If ${quote(word)} looks wrong, save it as UTF-8.`
  );
}

export async function wholeText(source: Source, options: TextOptions): Promise<string> {
  const parts: string[] = [];
  for await (const block of textBlocks(source, options, true)) parts.push(block.text);
  return parts.join("");
}
