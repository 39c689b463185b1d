import { criteria, flagName, type ModelPlugin, type Parameter } from "@mdpkit/core";

/** Something that a column or a grid can set. */
export interface Field {
  /** As its flag is spelt. */
  readonly flag: string;
  readonly name: string;
  readonly part: "parameters" | "problem" | "options";
  readonly parameter: Parameter;
}

const SETTINGS: Readonly<Record<"problem" | "options", Readonly<Record<string, Parameter>>>> = {
  problem: {
    criterion: { type: "choice", choices: criteria, help: "" },
    discount: { type: "number", help: "" },
    discountRate: { type: "number", help: "" },
    horizon: { type: "integer", help: "" },
    order: { type: "integer", help: "" },
  },
  options: {
    solver: { type: "text", help: "" },
    epsilon: { type: "number", help: "" },
    maxIterations: { type: "integer", help: "" },
  },
};

/** A heading without its case, spacing and unit: the same for `--holding-cost` and "Holding cost (€)". */
export function keyOf(heading: string): string {
  return heading.toLowerCase().replace(/\([^()]*\)|\[[^[\]]*\]|[\s_:*%\p{Sc}\p{Cf}-]/gu, "");
}

/** By key. A model's own parameter hides a setting of the same name. */
export function fieldsOf({ parameters }: ModelPlugin): ReadonlyMap<string, Field> {
  const fields = new Map<string, Field>();
  for (const [part, declarations] of Object.entries({ parameters, ...SETTINGS })) {
    for (const [name, parameter] of Object.entries(declarations)) {
      if (fields.has(keyOf(name))) continue;
      fields.set(keyOf(name), { flag: flagName(name), name, part: part as Field["part"], parameter });
    }
  }
  return fields;
}

export function listFields(fields: ReadonlyMap<string, Field>): string {
  return [...fields.values()].map(({ flag }) => flag).join(", ");
}

export function takesNumber({ parameter }: Field): boolean {
  return parameter.type === "number" || parameter.type === "integer";
}
