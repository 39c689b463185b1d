import { type Cell, MdpError, quote } from "@mdpkit/core";
import { type Field, takesNumber } from "./fields.js";

const DECIMAL_COMMA = /^[+-]?\d+,\d+$/;

/** A filled cell, as its flag would give it. What is no number stays text, for the model to refuse in its own words. */
export function valueOfCell(cell: Cell, heading: string, field: Field, hasDecimalCommas: boolean): string | number {
  const refuse = (fault: string): never => {
    throw new MdpError("invalid-file", `Under ${quote(heading)}, ${fault}.`);
  };
  const { text, number, fault } = cell;
  if (field.parameter.type === "numbers") return hasDecimalCommas ? withDecimalPoints(text, refuse) : text;
  if (!takesNumber(field)) return text;
  if (fault) refuse(fault);
  if (number === undefined) return text;
  if (!heading.includes("%") || text.includes("%") || number === 0) return number;
  // A spreadsheet keeps 0.5 where it shows 50%.
  if (Math.abs(number) <= 1)
    refuse(`${text} may be a share or a percentage. Take the % out of the heading, or write ${text}%`);
  return Number((number / 100).toPrecision(15));
}

/** In a list, a comma may part two numbers or start one's decimals. */
function withDecimalPoints(text: string, refuse: (fault: string) => never): string {
  if (DECIMAL_COMMA.test(text)) {
    const [one, two] = [".", " "].map((mark) => quote(text.replace(",", mark)));
    refuse(`${quote(text)} may be one number or two. Write ${one} or ${two}`);
  }
  const parts = text.split(/,?\s*[;\s]\s*/);
  return parts.map((part) => (DECIMAL_COMMA.test(part) ? part.replace(",", ".") : part)).join(" ");
}
