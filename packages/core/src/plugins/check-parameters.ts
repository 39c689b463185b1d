import { MdpError } from "../errors.js";
import { toNumber } from "../numbers.js";
import { quote } from "../text.js";
import type { Parameter, ParameterDeclarations, ParameterRange, ParameterValues, Table } from "./parameters.js";

const TRUTH = /* @__PURE__ */ new Map([
  ...["true", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "no", "0"].map((word) => [word, false] as const),
]);

/** A parameter's name as flags and table columns spell it: `holding-cost` for `holdingCost`. */
export function flagName(parameter: string): string {
  return parameter.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** The error for a parameter's value. `fault` goes on from its name: "must be below the capacity". */
export function parameterError(parameter: string, fault: string): MdpError {
  return new MdpError("invalid-model", `The parameter ${flagName(parameter)} ${fault}.`, { parameter });
}

/** What a parameter takes, in words: "a whole number from 1 to 500". */
export function describeParameter(parameter: Parameter): string {
  switch (parameter.type) {
    case "number":
      return `a number${describeRange(parameter)}`;
    case "integer":
      return `a whole number${describeRange(parameter)}`;
    case "numbers":
      return `a list of numbers${describeRange(parameter)}`;
    case "boolean":
      return "true or false";
    case "choice":
      return `one of ${parameter.choices.join(", ")}`;
    case "text":
      return "text";
    case "text-or-table":
      return "text or a table";
    case "json":
      return "JSON";
  }
}

/** Checks values, which may be text and named as flags are, and fills in the defaults. */
export function checkParameters<D extends ParameterDeclarations>(
  declarations: D,
  given: Readonly<Record<string, unknown>> = {},
): ParameterValues<D> {
  const names = Object.keys(declarations);
  const values = Object.fromEntries(names.map((name) => [name, declarations[name].default]));
  for (const [key, value] of Object.entries(given)) {
    const name = names.find((known) => known === key || flagName(known) === key);
    if (name === undefined) {
      const known = names.length > 0 ? `The parameters are ${names.map(flagName).join(", ")}.` : "The model has none.";
      throw new MdpError("invalid-model", `There is no parameter ${quote(key)}. ${known}`);
    }
    if (value === undefined) continue;
    values[name] = convert(declarations[name], value);
    if (values[name] !== undefined) continue;
    const shown = Array.isArray(value) ? quote(value.join(",")) : quote(value);
    throw parameterError(name, `is ${shown}. It must be ${describeParameter(declarations[name])}`);
  }
  return values as ParameterValues<D>;
}

/** Undefined where the value will not do. */
function convert(parameter: Parameter, value: unknown): unknown {
  switch (parameter.type) {
    case "number":
    case "integer": {
      const number = toNumber(value);
      return inRange(number, parameter) && (parameter.type === "number" || Number.isInteger(number))
        ? number
        : undefined;
    }
    case "numbers": {
      const parts: unknown[] = typeof value === "string" ? value.trim().split(/\s*[,;\s]\s*/) : [value].flat();
      const numbers = parts.map(toNumber);
      return numbers.length > 0 && numbers.every((number) => inRange(number, parameter)) ? numbers : undefined;
    }
    case "boolean":
      return TRUTH.get(String(value).trim().toLowerCase());
    case "choice":
      return parameter.choices.find((choice) => choice.toLowerCase() === String(value).trim().toLowerCase());
    case "text":
      return asText(value);
    case "text-or-table":
      return Array.isArray((value as Table | null)?.rows) ? value : asText(value);
    case "json":
      return typeof value === "string" ? parseJson(value) : value;
  }
}

function asText(value: unknown): string | undefined {
  const parts = [value].flat();
  return parts.every((part) => typeof part === "string" || typeof part === "number") ? parts.join(",") : undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function inRange(
  value: number,
  { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity }: ParameterRange,
): boolean {
  return value >= min && value <= max && value > above && value < below;
}

function describeRange({ min, max, above, below }: ParameterRange): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const ends = Object.entries({ "at least": min, above, "at most": max, below }).filter(([, end]) => end !== undefined);
  return ends.length > 0 ? `, ${ends.map((end) => end.join(" ")).join(" and ")}` : "";
}
