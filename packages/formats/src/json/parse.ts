import { type Preview, quote, type Source } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { countBreaks, type TextOptions, wholeText } from "../input/text.js";

const DEEPEST = 64;
/** Deep enough for each choice of a model within a document. */
const DEEPEST_PLACED = 3;
const SPACE = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /-?[A-Za-z]+/y;
const WORDS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["NaN", Number.NaN],
]);

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Parsed JSON that knows where its parts stand. Unlike `JSON.parse` it refuses a repeated key, and takes comments,
 * trailing commas and Python's `Infinity` and `NaN`.
 */
export class JsonFile {
  readonly value: unknown;
  private readonly starts = new Map<unknown, number>();
  private at = 0;

  /** With `keepDigits`, a number with more digits than a double holds stays text. */
  constructor(
    readonly name: string,
    private readonly text: string,
    private readonly keepDigits = false,
  ) {
    if (this.peek() === undefined) this.fail("The file is empty");
    this.value = this.parse(0);
    if (this.peek() !== undefined) this.unexpected("the end of the file");
  }

  /** The line of an object or list near the top, or of one of its keys. */
  lineOf(part: unknown, key?: string): number {
    const start = this.starts.get(part) ?? 0;
    const at = key === undefined ? start : Math.max(start, this.text.indexOf(JSON.stringify(key), start));
    return 1 + countBreaks(this.text.slice(0, at));
  }

  private parse(depth: number): unknown {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === "{" || first === "[") return this.container(first === "{" ? {} : [], depth);
    const digits = this.match(NUMBER);
    if (digits) {
      const number = Number(digits);
      return this.keepDigits && digits.length > 16 && String(number) !== digits ? digits : number;
    }
    const word = this.match(WORD) ?? "";
    if (WORDS.has(word)) return WORDS.get(word);
    this.at -= word.length;
    return this.unexpected("a value");
  }

  private container(whole: JsonObject | unknown[], depth: number): unknown {
    if (depth > DEEPEST) this.fail(`Lists and objects are nested more than ${DEEPEST} deep`);
    if (depth <= DEEPEST_PLACED) this.starts.set(whole, this.at);
    const close = Array.isArray(whole) ? "]" : "}";
    this.at++;
    while (this.peek() !== close) {
      if (Array.isArray(whole)) whole.push(this.parse(depth + 1));
      else this.member(whole, depth);
      if (this.peek() === ",") this.at++;
      else if (this.peek() !== close) this.unexpected(`a comma or ${close}`);
    }
    this.at++;
    return whole;
  }

  private member(object: JsonObject, depth: number): void {
    if (this.peek() !== '"') this.unexpected("a name in straight double quotes");
    const key = this.string();
    if (Object.hasOwn(object, key)) this.fail(`The key ${quote(key)} stands twice in one object. Keep one`);
    if (this.peek() !== ":") this.unexpected("a colon");
    this.at++;
    const value = this.parse(depth + 1);
    if (key !== "__proto__") object[key] = value;
    else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  }

  private string(): string {
    const { text } = this;
    let end = this.at + 1;
    let isPlain = true;
    for (; end < text.length && text[end] !== '"'; end++) {
      if (text[end] === "\\" || text[end] < " ") isPlain = false;
      if (text[end] === "\\") end++;
    }
    try {
      const value =
        isPlain && end < text.length ? text.slice(this.at + 1, end) : JSON.parse(text.slice(this.at, end + 1));
      this.at = end + 1;
      return value;
    } catch {
      return this.fail(
        "This is not valid JSON: text in quotes is not closed, or holds a line break, tab or stray backslash",
      );
    }
  }

  private peek(): string | undefined {
    const next = this.text[this.at];
    if (next > " " && next <= "~" && next !== "/") return next;
    while (this.match(SPACE));
    return this.text[this.at];
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private unexpected(wanted: string): never {
    const rest = this.text.slice(this.at, this.at + 20).split(/[\r\n]/)[0];
    return this.fail(
      `This is not valid JSON: expected ${wanted}, but ${rest ? `found ${quote(rest)}` : "the file ends"}`,
    );
  }

  private fail(fault: string): never {
    throw fileError(this.name, 1 + countBreaks(this.text.slice(0, this.at)), `${fault}.`);
  }
}

export async function openJson(source: Source, options: TextOptions, keepDigits = false): Promise<JsonFile> {
  return new JsonFile(source.name, await wholeText(source, options), keepDigits);
}

/** Reads JSON in any usual encoding, with comments, trailing commas and Python's `Infinity`. A repeated key is refused. */
export async function readJson(source: Source, options: { readonly signal?: AbortSignal } = {}): Promise<unknown> {
  return (await openJson(source, options)).value;
}

/** Whether a file opens as a JSON object or list does, and not as a table whose title is in brackets. */
export function opensAsJson({ name, text }: Preview): boolean {
  const start = text.replace(/^(?:\s*\/\/.*|\s*\/\*[\s\S]*?\*\/){0,100}/, "").trimStart();
  return /^(\{|\[\s*[[{])/.test(start) || (/\.json$/i.test(name) && !/^[^\n]*\w[,;\t]/.test(start.slice(0, 200)));
}
