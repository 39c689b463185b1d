import { type Constraint, criteria, mergeProblems, type Objective, type Problem, quote, toNumber } from "@mdpkit/core";
import { readPolicy } from "@mdpkit/formats";
import { InvalidArgumentError, Option } from "commander";
import { usageError } from "../failure.js";
import type { Invocation } from "../invocation.js";
import { asWholeNumber, asWritten, repeated } from "./values.js";

type PlainField = "criterion" | "discount" | "discountRate" | "horizon" | "order" | "until" | "reach" | "reward";

export interface ProblemFlags extends Partial<Pick<Problem, PlainField>> {
  readonly objective?: Objective;
  readonly policy?: string;
  readonly initial?: readonly string[];
  readonly constraint?: readonly Constraint[];
}

export function problemFlags(): Option[] {
  return [
    new Option("--criterion <name>", "What to optimise").choices(criteria),
    new Option("--discount <factor>", "What a reward one step later is worth, such as 0.95").argParser(asWritten),
    new Option("--discount-rate <rate>", "In its place in continuous time, such as 0.1").argParser(asWritten),
    new Option("--horizon <decisions>", "Stop after this many decisions").argParser(asWholeNumber(1)),
    new Option("--order <n>", "The n of n-discount optimality").argParser(asWholeNumber(-1)),
    objectiveFlag(),
    new Option("--initial <state>", "Where the process starts; for a mix, repeat it as STATE=PROBABILITY").argParser(
      repeated(String),
    ),
    new Option("--constraint <bound>", "Bound a named cost, such as 'lost<=0.025'; repeatable").argParser(
      repeated(asConstraint),
    ),
    new Option("--policy <file>", "Follow this policy in place of the best one"),
  ];
}

export function objectiveFlag(): Option {
  return new Option("--objective <sense>", "Whether the figures are rewards or costs").choices(["max", "min"]);
}

/** For files only: an application model has its own reward and no labels. */
export function goalFlags(): Option[] {
  return [
    new Option("--until <label>", "Earn until a state with this label is reached; 'a|b' for either"),
    new Option("--reach <label>", "Optimise the chance of reaching this label"),
    new Option("--reward <name>", "Optimise this named cost in place of the reward"),
  ];
}

/** As much of a problem as the flags state. `--objective` is not in it, since it belongs to the model. */
export async function problemFrom(flags: ProblemFlags, invocation: Invocation): Promise<Partial<Problem>> {
  const { criterion, discount, discountRate, horizon, order, until, reach, reward } = flags;
  const problem: Partial<Problem> = {
    ...{ criterion, discount, discountRate, horizon, order, until, reach, reward },
    initial: flags.initial && distributionOf(flags.initial),
    constraints: flags.constraint,
    policy: await policyFrom(flags.policy, invocation),
  };
  return Object.fromEntries(Object.entries(problem).filter(([, value]) => value !== undefined));
}

/** The policy in the file that a flag names, if the flag was given. */
export async function policyFrom(path: string | undefined, invocation: Invocation): Promise<Problem["policy"]> {
  if (path === undefined) return undefined;
  const source = invocation.open(path);
  invocation.origins.record("field", ["policy"], source.name);
  return readPolicy(source, { warn: invocation.warn });
}

/** Lays the flags over a file's problem, and notes which of its fields still stand. */
export function withOverrides(
  file: string,
  saved: Partial<Problem> | undefined,
  overrides: Partial<Problem>,
  { origins }: Invocation,
): Partial<Problem> {
  const standing = Object.keys(saved ?? {}).filter((field) => !Object.hasOwn(overrides, field));
  origins.record("field", standing, file);
  return mergeProblems(saved, overrides);
}

function asConstraint(text: string): Constraint {
  const [, name, relation, bound] = /^(.+?)(<=|>=|==?|≤|≥)([^<>=]+)$/s.exec(text) ?? [];
  if (!Number.isFinite(toNumber(bound))) {
    throw new InvalidArgumentError("Write a cost's name, then <=, >= or =, then a number, in quotes: 'lost<=0.025'.");
  }
  const level = asWritten(bound.trim());
  return {
    cost: name.trim(),
    ...(!/[<≤]/.test(relation) && { min: level }),
    ...(!/[>≥]/.test(relation) && { max: level }),
  };
}

/** One entry is always a state's whole name, which may hold an equals sign itself. */
function distributionOf(entries: readonly string[]): Problem["initial"] {
  if (entries.length === 1) return { [entries[0]]: 1 };
  const shares = new Map<string, string>();
  for (const entry of entries) {
    const [, state, share] = /^(.*)=([^=]+)$/s.exec(entry) ?? [];
    if (state === undefined) throw usageError(`To start in a mix of states, write --initial ${quote(`${entry}=0.5`)}.`);
    if (shares.has(state)) throw usageError(`--initial names the state ${quote(state)} twice.`);
    shares.set(state, share);
  }
  return Object.fromEntries(shares);
}
