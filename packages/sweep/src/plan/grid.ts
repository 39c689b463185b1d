import { MdpError, quote, requireAtMost, toNumber } from "@mdpkit/core";
import { fileLimits } from "@mdpkit/formats";
import type { SweepRequest } from "../types.js";
import { type Field, keyOf, listFields, takesNumber } from "./fields.js";

type Value = string | number | boolean;

export interface Axis {
  readonly field: Field;
  readonly values: readonly Value[];
}

/** How far short of its end, in steps, rounding may leave a range. */
const SLACK = 1e-9;

export function requireFewRows(count: number): void {
  requireAtMost(count, fileLimits.tableRows, "rows", "Take longer steps, or split the sweep.");
}

export function readAxes(vary: SweepRequest["vary"] = {}, fields: ReadonlyMap<string, Field>): Axis[] {
  const axes: Axis[] = [];
  for (const [name, given] of Object.entries(vary)) {
    const field = fields.get(keyOf(name));
    if (!field) refuse(name, `the model has no such parameter. Use one of ${listFields(fields)}`);
    if (axes.some((axis) => axis.field === field)) refuse(name, "it is varied twice. Give all its values at once");
    const values = typeof given === "string" ? parseValues(field, given) : given;
    if (!Array.isArray(values) || values.length === 0) refuse(name, "it has no values. Give a list, or from:to:step");
    axes.push({ field, values });
  }
  requireFewRows(axes.reduce((count, { values }) => count * values.length, 1));
  return axes;
}

/** Every combination of the axes' values, the last axis fastest. With no axis there is one, and it is empty. */
export function* pointsOf([axis, ...rest]: readonly Axis[]): Generator<[Field, Value][]> {
  if (!axis) yield [];
  else for (const value of axis.values) for (const point of pointsOf(rest)) yield [[axis.field, value], ...point];
}

function refuse(name: string, fault: string): never {
  throw new MdpError("invalid-problem", `${quote(name)} cannot be varied: ${fault}.`);
}

/** Values and ranges, with commas between; or bars, where the values hold commas themselves. */
function parseValues(field: Field, text: string): Value[] {
  return text.split(text.includes("|") ? "|" : ",").flatMap((untrimmed): Value[] => {
    const part = untrimmed.trim();
    const pieces = part.split(":");
    const figures = pieces.slice(-3).map(toNumber);
    const isRange = figures.length === 3 && figures.every(Number.isFinite);
    if (isRange && pieces.length === 3) return range(field, figures);
    if (part !== "" && !takesNumber(field)) {
      // What stands before a range stays before each value: poisson:5:20:5 is four laws.
      return isRange ? range(field, figures).map((value) => [...pieces.slice(0, -3), value].join(":")) : [part];
    }
    if (Number.isFinite(toNumber(part))) return [toNumber(part)];
    return refuse(
      field.flag,
      `${quote(part)} is no value or range. Write from:to:step, as in 1:5:0.5, or a list, as in 1,2,5`,
    );
  });
}

function range({ flag }: Field, [from, to, step]: number[]): number[] {
  const steps = (to - from) / step;
  if (step === 0 || steps < 0) refuse(flag, `steps of ${step} never lead from ${from} to ${to}`);
  const count = Math.floor(steps + SLACK) + 1;
  requireFewRows(count);
  // Rounded to the places that were written, so that three steps of 0.1 are 0.3.
  const places = Math.max(decimalPlaces(from), decimalPlaces(step));
  const tidy = (value: number): number => (places > 100 ? value : Number(value.toFixed(places)) + 0);
  return Array.from({ length: count }, (_, i) => tidy(from + i * step));
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}
