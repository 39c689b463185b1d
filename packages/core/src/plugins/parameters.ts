import type { Numeric } from "../numbers.js";

/** A table that a file reader has read, as plain data. */
export interface Table {
  /** The file's name, for messages. */
  readonly source: string;
  /** Empty strings where the file has no header. */
  readonly columns: readonly string[];
  readonly rows: readonly { readonly line: number; readonly cells: readonly Cell[] }[];
}

export interface Cell {
  readonly text: string;
  /** Where the text is a number, as the file writes them. */
  readonly number?: number;
  /** Where it looks like a number and cannot be read safely: why, and what to do. */
  readonly fault?: string;
}

interface Described {
  readonly help: string;
  /** Such as "units a period". */
  readonly unit?: string;
}

/** `min` and `max` are allowed themselves; `above` and `below` are not. */
export interface ParameterRange {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

/** A parameter with no `default` is optional, and its help says what happens without it. */
export type Parameter = Described &
  (
    | (ParameterRange & { readonly type: "number" | "integer"; readonly default?: number })
    | (ParameterRange & { readonly type: "numbers"; readonly default?: readonly number[] })
    | { readonly type: "boolean"; readonly default?: boolean }
    | { readonly type: "choice"; readonly choices: readonly string[]; readonly default?: string }
    | { readonly type: "text"; readonly default?: string }
    /** Text, or a table that the app reads from the file that the user names or drops. */
    | { readonly type: "text-or-table"; readonly default?: string }
    /** Plain data, which the plugin checks itself. In a flag it is JSON, or the name of a JSON file. */
    | { readonly type: "json"; readonly default?: unknown }
  );

/** By name, in camel case. The flag of `holdingCost` is `--holding-cost`. */
export type ParameterDeclarations = Readonly<Record<string, Parameter>>;

interface ValueOfType {
  number: number;
  integer: number;
  numbers: readonly number[];
  boolean: boolean;
  choice: string;
  text: string;
  "text-or-table": string | Table;
  json: unknown;
}

type ValueOf<P extends Parameter> = P extends { choices: readonly (infer C)[] } ? C : ValueOfType[P["type"]];

/** Checked values, with the defaults filled in. */
export type ParameterValues<D extends ParameterDeclarations> = {
  readonly [Name in keyof D]: ValueOf<D[Name]> | (D[Name] extends { default: unknown } ? never : undefined);
};

/** What a user gives: any of the parameters. */
export type ParameterInput<D extends ParameterDeclarations> = string extends keyof D
  ? Readonly<Record<string, unknown>>
  : { readonly [Name in keyof D]?: ValueOf<D[Name]> extends number ? Numeric : ValueOf<D[Name]> };
