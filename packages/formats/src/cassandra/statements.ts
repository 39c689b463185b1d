import { quote } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { LINE_BREAK } from "../input/text.js";

/** A keyword and its colon, with every word and colon up to the next keyword. */
export interface Statement {
  readonly keyword: string;
  readonly line: number;
  readonly words: string[];
}

const PREAMBLE = /^(discount|values|states|actions|observations|start)$/i;

export function opensAsCassandra(start: string): boolean {
  return /^\s*(discount|values|states|actions|observations)\s*:/i.test(
    start.replace(/#.*/g, "").trimStart().slice(0, 200),
  );
}

/** Line breaks mean nothing in this format, so a statement ends only where another begins. */
export function* statementsOf(file: string, text: string): Generator<Statement> {
  let current: Statement = { keyword: "", line: 1, words: [] };
  let lines: number[] = [];
  for (const [i, content] of text.split(LINE_BREAK).entries()) {
    for (const word of content.split("#", 1)[0].match(/:|[^\s:]+/g) ?? []) {
      const length = word === ":" ? keywordLength(current) : 0;
      if (length === 0) {
        current.words.push(word);
        lines = [lines.at(-1) ?? 1, i + 1];
        if (current.keyword === "" && current.words.length > 2) throw strayText(file, i + 1, current);
        continue;
      }
      const keyword = current.words.splice(-length).join(" ");
      if (current.keyword !== "") yield current;
      else if (current.words.length > 0) throw strayText(file, lines[0], current);
      current = { keyword: keyword.length > 1 ? keyword.toLowerCase() : keyword, line: lines[2 - length], words: [] };
    }
  }
  if (current.keyword !== "") yield current;
  else if (current.words.length > 0) throw strayText(file, lines[1], current);
}

/** How many of the last words make a keyword. One that follows a colon is a name, as in `T: R : left`. */
function keywordLength({ keyword, words }: Statement): number {
  const last = words.at(-1) ?? "";
  if (words.at(-2) === ":" || (words.length === 1 && keyword.length === 1)) return 0;
  if (/^(include|exclude)$/.test(last) && words.at(-2) === "start") return 2;
  return /^[TOR]$/.test(last) || PREAMBLE.test(last) ? 1 : 0;
}

function strayText(file: string, line: number, { words }: Statement): Error {
  return fileError(
    file,
    line,
    `Expected a keyword such as "states:", but found ${quote(words[0])}. Comments start with #.`,
  );
}
