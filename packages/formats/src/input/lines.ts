import { type Numeric, quote, type Source } from "@mdpkit/core";
import { located, refuse } from "./errors.js";
import { numeric } from "./numbers.js";
import { linesOf, type TextOptions, textBlocks } from "./text.js";

/** Gives `visit` each line that is not blank, trimmed, and its errors their line. Returns the last such line's number. */
export async function eachLine(
  source: Source,
  options: TextOptions,
  visit: (text: string, line: number) => void,
): Promise<number> {
  let last = 1;
  for await (const block of textBlocks(source, options)) {
    try {
      for (const [i, raw] of linesOf(block).entries()) {
        const text = raw.trim();
        if (text === "") continue;
        last = block.line + i;
        visit(text, last);
      }
    } catch (error) {
      throw located(error, source.name, last);
    }
  }
  return last;
}

export function wholeNumber(text: string | undefined, what: string): number {
  if (text !== undefined && /^\d+$/.test(text)) return Number(text);
  return refuse(`The ${what} is ${text === undefined ? "missing" : quote(text)}. It must be a whole number.`);
}

export function indexBelow(text: string | undefined, count: number, what: string): number {
  const index = wholeNumber(text, what);
  return index < count ? index : refuse(`The ${what} is ${text}, but they are numbered from 0 to ${count - 1}.`);
}

export function figure(text: string | undefined, what: string): Numeric {
  if (text?.startsWith("[")) refuse(unsolvable("an interval model"), "unsupported");
  const value = numeric(text ?? "");
  if (value === undefined && /^[a-z]$|[(*{]|[+-][a-z]/.test(text ?? "")) {
    refuse(`The ${what} is ${quote(text)}. ${unsolvable("a parametric model")}`, "unsupported");
  }
  return (
    value ??
    refuse(`The ${what} is ${text === undefined ? "missing" : quote(text)}. It must be a number, such as 0.25 or 1/4.`)
  );
}

export function unsolvable(kind: string): string {
  return `This is ${kind}, which mdpkit cannot solve. It takes MDPs and Markov chains with plain numbers.`;
}

export const FULLY_OBSERVED =
  "This POMDP was read as its fully observed model: the values assume that the state is seen, and only bound the POMDP's own.";
