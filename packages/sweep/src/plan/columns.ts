import { MdpError, quote, quoteList } from "@mdpkit/core";
import { type Field, keyOf, listFields } from "./fields.js";

/** What becomes of a column. With no role, it has no heading and must be empty. */
export interface Column {
  readonly heading: string;
  readonly field?: Field;
  readonly isId: boolean;
  /** The name under which it is copied into the results, if it is. */
  readonly label?: string;
}

export interface Vocabulary {
  readonly fields: ReadonlyMap<string, Field>;
  readonly keep: readonly string[];
  readonly varied: readonly Field[];
}

/** Headings that describe a row, and that nobody would mean as a parameter. */
const DESCRIPTIVE =
  /^(name|description|title|label|note|remark|comment|sku|code|item|product|category|supplier){1,2}s?$/;

/** Gives each heading its role. One that has none is refused, since it may be a misspelt parameter. */
export function assignColumns(headings: readonly string[], { fields, keep, varied }: Vocabulary): Column[] {
  const [keys, kept] = [headings.map(keyOf), keep.map(keyOf)];
  const hasId = keys.includes("id");
  const columns = headings.map((heading, i): Column => {
    const [field, isId] = [fields.get(keys[i]), keys[i] === "id"];
    const isCopied =
      !isId && heading !== "" && (kept.includes(keys[i]) || (field ? !hasId : DESCRIPTIVE.test(keys[i])));
    return { heading, field, isId, label: isCopied ? (field?.flag ?? heading) : undefined };
  });

  const unknown = columns.filter(({ heading, field, isId, label }) => heading && !field && !isId && !label);
  if (unknown.length > 0) {
    refuse(
      `The model has no parameter ${quoteList(unknown.map(({ heading }) => heading))}. ` +
        `To copy a column into the results, add --keep ${quote(unknown[0].heading)}. ` +
        `The columns that it reads are id, ${listFields(fields)}.`,
    );
  }
  const absent = keep.filter((_, i) => !keys.includes(kept[i]));
  if (absent.length > 0) refuse(`There is no column ${quoteList(absent)} to keep. There are ${quoteList(headings)}.`);
  for (const [i, { heading, field, isId, label }] of columns.entries()) {
    const twin = columns
      .slice(0, i)
      .find((other) => (field ? other.field === field : isId ? other.isId : label && other.label === label));
    if (twin) refuse(`The columns ${quote(twin.heading)} and ${quote(heading)} mean the same. Leave one out.`);
    if (field && varied.includes(field)) refuse(`${quote(heading)} is a column and is varied too. Leave one out.`);
  }
  return columns;
}

function refuse(message: string): never {
  throw new MdpError("invalid-file", message);
}
