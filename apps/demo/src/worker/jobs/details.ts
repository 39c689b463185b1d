import type { Question } from "../../question/types.js";
import { figureText } from "../../words/figures.js";
import { shortened, titleOf } from "../../words/labels.js";
import type { JobContext } from "../protocol.js";
import { reportOn } from "../subjects/solved.js";

const LONGEST_CELL = 600;

export interface DetailTable {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A report's details, whatever their shape: one table for the single figures, and one for each list or record. */
export async function details(question: Question, { options }: JobContext): Promise<DetailTable[]> {
  const entries = Object.entries((await reportOn(question, options)).details);
  const singles = entries.filter(([, value]) => !isNested(value));
  const rows = singles.map(([name, value]) => [titleOf(name), cellOf(value)]);
  return [
    ...(rows.length > 0 ? [{ title: "Figures", columns: ["Name", "Value"], rows }] : []),
    ...entries.filter(([, value]) => isNested(value)).map(([name, value]) => tableOf(titleOf(name), value)),
  ];
}

function tableOf(title: string, value: object): DetailTable {
  if (!Array.isArray(value)) {
    const rows = Object.entries(value).map(([name, part]) => [name, cellOf(part)]);
    return { title, columns: ["Name", "Value"], rows };
  }
  if (!value.every(isRecord)) {
    return { title, columns: ["Number", "Value"], rows: value.map((part, i) => [String(i + 1), cellOf(part)]) };
  }
  const fields = [...new Set(value.flatMap(Object.keys))];
  return { title, columns: fields.map(titleOf), rows: value.map((row) => fields.map((field) => cellOf(row[field]))) };
}

function cellOf(value: unknown): string {
  return shortened(textOf(value), LONGEST_CELL);
}

function textOf(value: unknown): string {
  const inner = (part: unknown): string => (isObject(part) ? `(${textOf(part)})` : textOf(part));
  if (typeof value === "number") return figureText(value, 7);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (!isObject(value)) return String(value ?? "none");
  const parts = Array.isArray(value) ? value.map(inner) : Object.entries(value).map(([k, v]) => `${k}: ${inner(v)}`);
  return parts.join(", ") || "none";
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isRecord = (value: unknown): value is Record<string, unknown> => isObject(value) && !Array.isArray(value);
const isNested = (value: unknown): boolean =>
  isRecord(value) || (Array.isArray(value) && (value.length > 12 || value.some(isObject)));
