import { quote } from "@mdpkit/core";
import { fileError } from "../input/errors.js";
import { isObject, type JsonFile, type JsonObject } from "./parse.js";

/** What a field must be. Core checks the values themselves, and can name the state and action. */
const KINDS = {
  any: [(): boolean => true, ""],
  name: [isName, "text or a number"],
  names: [isNames, "a list of names"],
  list: [Array.isArray, "a list"],
  object: [isObject, "an object"],
  labels: [
    (value: unknown): boolean => isObject(value) && Object.values(value).every(isNames),
    "an object with a list of states for each label",
  ],
} as const;

export type Fields = Readonly<Record<string, keyof typeof KINDS>>;

const NOTES: Fields = { $schema: "any", title: "any", description: "any", source: "any" };

export const FIELDS = {
  document: { ...NOTES, printed: "any", expect: "any", model: "object", problem: "object" },
  model: {
    ...NOTES,
    version: "any",
    objective: "any",
    time: "any",
    states: "names",
    choices: "list",
    terminal: "object",
    labels: "labels",
  },
  choice: {
    state: "name",
    action: "name",
    epoch: "any",
    reward: "any",
    next: "any",
    costs: "object",
    rewardRate: "any",
    costRates: "object",
    sojourn: "object",
    rates: "any",
  },
  problem: {
    criterion: "any",
    horizon: "any",
    discount: "any",
    discountRate: "any",
    order: "any",
    policy: "any",
    initial: "object",
    constraints: "list",
    until: "name",
    reach: "name",
    reward: "name",
  },
  constraint: { cost: "name", max: "any", min: "any" },
} satisfies Record<string, Fields>;

export const SOJOURN_FIELDS: ReadonlyMap<unknown, Fields> = new Map<unknown, Fields>([
  ["exponential", { type: "any", rate: "any" }],
  ["uniform", { type: "any", min: "any", max: "any" }],
  ["deterministic", { type: "any", time: "any" }],
  ["gamma", { type: "any", shape: "any", rate: "any" }],
  ["discrete", { type: "any", times: "list", probabilities: "list" }],
]);

function isName(value: unknown): boolean {
  return typeof value === "string" || Number.isFinite(value);
}

function isNames(value: unknown): boolean {
  return Array.isArray(value) && value.every(isName);
}

/** Refuses a field that is unknown or of the wrong kind: a misspelt reward must not pass for none. */
export function checkFields(file: JsonFile, part: unknown, fields: Fields, subject: string, near = part): JsonObject {
  const fail = (fault: string, key?: string): never => {
    throw fileError(
      file.name,
      file.lineOf(near, key),
      fault,
      fields === FIELDS.problem ? "invalid-problem" : "invalid-model",
    );
  };
  if (!isObject(part)) return fail(`${subject} is ${quote(part)}. It must be an object.`);
  for (const key of Object.keys(part)) {
    if (!Object.hasOwn(fields, key)) {
      const known = Object.keys(fields).filter((field) => !Object.hasOwn(NOTES, field));
      fail(`${subject} has the unknown field ${quote(key)}. Its fields are ${known.join(", ")}.`, key);
    }
    const [fits, wanted] = KINDS[fields[key]];
    if (!fits(part[key])) fail(`${subject}: ${quote(key)} must be ${wanted}.`, key);
  }
  return part;
}
