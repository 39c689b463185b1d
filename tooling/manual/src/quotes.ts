// Whether what a page quotes from a sample is what the sample printed.

const WORD_OR_NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]?\d+)?(?:\/\d+)?|-?\p{L}[\p{L}\d]*/gu;

/** The comments that end or directly follow the lines that call `console.log`, by the index of that line. */
export function quotesIn(code: string): Map<number, string> {
  const lines = code.split("\n");
  const quotes = new Map<number, string>();
  for (const [at, line] of lines.entries()) {
    if (!line.includes("console.log(")) continue;
    const comments = [line.match(/; \/\/ (.*)/)?.[1] ?? ""];
    for (let next = at + 1; /^\s*\/\/ /.test(lines[next] ?? ""); next++) comments.push(lines[next].trim().slice(3));
    const quote = comments.map((comment) => comment.split(" — ")[0]).join(" ");
    if (quote.trim() !== "") quotes.set(at, quote.trim());
  }
  return quotes;
}

/** The first word or number of a comment that was not printed in its turn. Numbers may be rounded or cut short. */
export function firstMisquotedWord(quote: string, printed: string): string | undefined {
  const words = (printed.match(WORD_OR_NUMBER) ?? []).values();
  return quote.match(WORD_OR_NUMBER)?.find((quoted) => {
    for (const word of words) if (isQuoteOf(quoted, word)) return false;
    return true;
  });
}

function isQuoteOf(quoted: string, word: string): boolean {
  if (quoted === word) return true;
  if (!/^-?\d+(\.\d+)?$/.test(quoted)) return false;
  const places = quoted.split(".")[1]?.length;
  // A whole number is not taken for a rounded one: 4 does not quote 4.2.
  if (places === undefined) return Math.abs(Number(word) - Number(quoted)) <= 1e-6;
  return Number(word).toFixed(places) === quoted || (word.startsWith(quoted) && !word.includes("e"));
}

/** The first piece of a block of output that was not printed in its turn. Spacing is free, and `…` is any text. */
export function firstMisquotedPiece(quote: string, printed: string): string | undefined {
  const squeeze = (text: string): string => text.replace(/\s+/g, " ").trim();
  const whole = squeeze(printed);
  let from = 0;
  return quote
    .split("…")
    .map(squeeze)
    .find((piece) => {
      const at = whole.indexOf(piece, from);
      from = at + piece.length;
      return at < 0;
    });
}
