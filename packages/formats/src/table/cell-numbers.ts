import { type Numeric, quote } from "@mdpkit/core";
import { numeric } from "../input/numbers.js";

export type DecimalMark = "." | ",";

/** A figure such as 1,234 or 1.234, whose one mark may group thousands or start the decimals. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const PLAIN = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,3})?$/;
const CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\\.?|zł|Kč|Fr\\.)";
const DRESSED = new RegExp(
  `^([+-]?) ?(${CURRENCY})? ?([+-]?) ?([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][+-]?\\d{1,3})? ?(%|${CURRENCY})? ?(-?)$`,
  "u",
);
const GROUPS_BY_COMMAS = /^[-−(]?[$£¥]/;
const GROUPED = /^[1-9]\d{0,2}(?:([.,' ])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})$/;

/** Reads numbers as people and spreadsheets write them, and learns a table's decimal mark from those that show it. */
export class CellNumbers {
  /** Whether a figure was read that only the decimal mark decides. */
  guessed = false;
  /** Whether a decimal that is longer than a double stays text, for exact arithmetic. */
  keepsDigits = true;
  private sawPoint = false;
  private sawComma = false;

  constructor(private readonly assumed: DecimalMark = ".") {}

  /** The marks of the figures that can be read one way only. */
  get marks(): DecimalMark[] {
    return [...(this.sawPoint ? ["." as const] : []), ...(this.sawComma ? ["," as const] : [])];
  }

  /** Undefined where the text is no number. A `share` cannot run into thousands. */
  read(text: string, share = false): Numeric | undefined {
    if (PLAIN.test(text) && (text[text.length - 4] !== "." || text[0] === "0")) {
      this.sawPoint ||= text.includes(".");
      return this.keepsDigits ? numeric(text) : Number(text);
    }
    if (text.length > 400) return undefined;
    const tidy = tidied(text);
    const parts = tidy.split("/");
    if (parts.length === 2) {
      const [over, under] = parts.map((part) => part.trim());
      return /^[+-]?\d+$/.test(over) && /^[1-9]\d*$/.test(under) ? `${over}/${under}` : undefined;
    }
    // Accountants put losses in brackets, and a dash after the currency sign for nothing.
    if (/^(\p{Sc} ?-|- ?\p{Sc})$/u.test(tidy)) return 0;
    const match = DRESSED.exec(tidy.replace(/^(\p{Sc}? ?)\((.*)\)$/u, "-$1$2"));
    if (!match) return undefined;
    const [, before, , after, digits, exponent = "e0", unit, trailing] = match;
    const sign = before + after + trailing;
    const decimal = sign.length > 1 ? undefined : this.plainDigits(digits, share || match[5] !== undefined);
    if (decimal === undefined) return undefined;
    const power = Number(exponent.slice(1)) - (unit === "%" ? 2 : 0);
    return numeric(`${sign}${decimal}${power === 0 ? "" : `e${power}`}`);
  }

  private plainDigits(digits: string, isSmall: boolean): string | undefined {
    if (/^\d+$/.test(digits)) return digits;
    if (AMBIGUOUS.test(digits) && !isSmall) {
      this.guessed = true;
      return digits.replace(/[.,]/, (mark) => (mark === this.assumed ? "." : ""));
    }
    const [, whole, mark, decimals] = /^(.*)([.,])(\d*)$/.exec(digits) ?? [];
    if (mark && !whole.includes(mark) && (/^\d*$/.test(whole) || GROUPED.test(whole)) && whole + decimals !== "") {
      this.saw(mark);
      return `${whole.replace(/\D/g, "")}.${decimals}`;
    }
    if (!GROUPED.test(digits)) return undefined;
    if (mark) this.saw(mark === "." ? "," : ".");
    return digits.replace(/\D/g, "");
  }

  private saw(mark: string): void {
    if (mark === ".") this.sawPoint = true;
    else this.sawComma = true;
  }
}

function tidied(text: string): string {
  const plain = text
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .replaceAll("’", "'");
  // In a price such as 5,- the dash stands for no cents. It is no trailing minus.
  return plain.replace(/(?<=\d[.,])--?/, "00");
}

/** The decimal mark by which to read an ambiguous figure; nothing where the table does not settle it. */
export function settleMark(
  marks: readonly DecimalMark[],
  text: string,
  separator: string,
  isCount = false,
): DecimalMark | undefined {
  if (marks.length > 0) return marks.length === 1 ? marks[0] : undefined;
  // Where a point groups thousands, spreadsheets separate cells by semicolons or tabs.
  if (separator === ";") return undefined;
  if (text.includes(".")) return separator === "\t" ? undefined : ".";
  return isCount || GROUPS_BY_COMMAS.test(text) ? "." : undefined;
}

export function ambiguity(text: string): string {
  const [thousands, decimals] = [text.replace(/[.,]/, ""), text.replace(/[.,]\d{3}/, "$&0")];
  return (
    `${quote(text)} is ambiguous: its mark may group thousands or start the decimals. ` +
    `Write ${quote(thousands)} or ${quote(decimals)}`
  );
}
