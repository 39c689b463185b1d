import { joinBytes } from "./sources.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Some releases of Node decode Windows-1252 as Latin-1, which lacks these 32. */
const WINDOWS_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const NOT_TEXT: readonly [signature: readonly number[], fault: string][] = [
  [[0x1f, 0x8b], "This file is compressed with gzip. Unpack it first."],
  [[0xd0, 0xcf, 0x11, 0xe0], "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV."],
  [[0x50, 0x4b, 3, 4], "This is a workbook or a zip archive, where text is needed."],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "This is a PDF. Save the table as CSV or .xlsx."],
  [[0xff, 0xfe, 0, 0], "This file's encoding is UTF-32. Save it as UTF-8."],
  [[0, 0, 0xfe, 0xff], "This file's encoding is UTF-32. Save it as UTF-8."],
];

function opensWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

export function isZip(start: Uint8Array): boolean {
  return opensWith(start, [0x50, 0x4b, 3, 4]);
}

/** By the byte-order mark or, failing that, by the zero bytes that UTF-16 gives to plain letters. */
export function encodingOf(start: Uint8Array): Encoding {
  if (opensWith(start, [0xff, 0xfe])) return "utf-16le";
  if (opensWith(start, [0xfe, 0xff])) return "utf-16be";
  const sample = start.subarray(0, 512);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (odd > sample.length / 8 && odd > 8 * even) return "utf-16le";
  return even > sample.length / 8 && even > 8 * odd ? "utf-16be" : "utf-8";
}

/** Why a file that starts so is no text; nothing if it is. */
export function whyNotText(start: Uint8Array): string | undefined {
  const known = NOT_TEXT.find(([signature]) => opensWith(start, signature));
  if (known || encodingOf(start) !== "utf-8" || !start.subarray(0, 512).includes(0)) return known?.[1];
  return "This is binary data, or text in an unknown encoding. Save it as UTF-8 text.";
}

/** Decodes a file piece by piece. One that is not valid UTF-8 or UTF-16 is taken for Windows-1252. */
export class Decoder {
  /** Whether the file has proved to be in a legacy code page. */
  legacy = false;
  private readonly strict: TextDecoder;
  private isUnicode = false;
  private held = new Uint8Array(0) as Uint8Array;

  constructor(private readonly encoding: Encoding) {
    this.strict = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  }

  /** Undefined where the bytes do not fit the encoding of what came before. */
  decode(chunk: Uint8Array, isLast: boolean): string | undefined {
    if (this.encoding !== "utf-8") return this.attempt(chunk, !isLast);
    const bytes = this.held.length > 0 ? joinBytes([this.held, chunk]) : chunk;
    const whole = bytes.subarray(0, isLast ? bytes.length : lastBoundary(bytes));
    this.held = bytes.subarray(whole.length);
    const text = this.legacy ? undefined : this.attempt(whole, false);
    if (text !== undefined) {
      this.isUnicode ||= text.length < whole.length;
      return text;
    }
    if (this.isUnicode || (!this.legacy && isMostlyUtf8(whole))) return undefined;
    this.legacy = true;
    return new TextDecoder("latin1")
      .decode(whole)
      .replace(/[\x80-\x9f]/g, (c) => WINDOWS_EXTRAS[c.charCodeAt(0) - 0x80]);
  }

  private attempt(bytes: Uint8Array, stream: boolean): string | undefined {
    try {
      return this.strict.decode(bytes, { stream });
    } catch {
      return undefined;
    }
  }
}

/** The last place to cut that surely splits no UTF-8 character. */
function lastBoundary(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if (bytes[at] < 0x80) break;
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  const foreign = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes).match(/\P{ASCII}/gu) ?? [];
  return 2 * foreign.filter((character) => character === "\ufffd").length <= foreign.length;
}
