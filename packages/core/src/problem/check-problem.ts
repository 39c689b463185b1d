import { MdpError } from "../errors.js";
import { limits, requireAtMost } from "../limits.js";
import { checkAmount } from "../model/checks.js";
import { costNames } from "../model/lookup.js";
import { isPlainObject } from "../model/structure.js";
import type { Model } from "../model/types.js";
import { toNumber } from "../numbers.js";
import { quote, quoteList } from "../text.js";
import { CRITERIA_OF_FIELD, criteria } from "./criteria.js";
import { checkDistribution } from "./distribution.js";
import { resolvePolicy } from "./rules.js";
import type { Constraint, Policy, Problem, Task } from "./types.js";

type Warn = (warning: string) => void;
type Checked = Pick<
  Task,
  "criterion" | "discount" | "discountRate" | "horizon" | "order" | "policy" | "initial" | "constraints"
>;

const COMMON_FIELDS = ["criterion", "policy", "initial", "constraints", "until", "reach", "reward"];

export function checkProblem(model: Model, problem: Problem, warn: Warn): Checked {
  checkFields(model, problem);
  checkGoal(model, problem);
  const { criterion } = problem;
  const horizon = criterion === "finite-horizon" ? wholeNumber(problem.horizon, "horizon", 1) : Infinity;
  if (horizon < Infinity) {
    const advice = "Shorten the horizon, or use the discounted or average criterion.";
    requireAtMost(horizon * model.stateCount, limits.epochStates, "values (horizon × states)", advice);
  }
  return {
    criterion,
    horizon,
    ...checkDiscount(model, problem),
    order: criterion === "n-discount" ? wholeNumber(problem.order, "order", -1) : undefined,
    policy: checkPolicy(model, problem, horizon, warn),
    initial: problem.initial === undefined ? undefined : checkInitial(model, problem.initial, warn),
    constraints: checkConstraints(model, problem),
  };
}

export function refuse(message: string, field?: string): never {
  throw new MdpError("invalid-problem", message, { field });
}

export function wholeNumber(value: unknown, name: string, least: number): number {
  const number = toNumber(value);
  if (Number.isInteger(number) && number >= least) return number;
  const found = value === undefined ? "is missing" : `is ${quote(value)}`;
  return refuse(`The ${name} ${found}. It must be a whole number, ${least} or more.`, name);
}

function checkFields(model: Model, problem: Problem): void {
  const criterion = problem?.criterion;
  if (!criteria.includes(criterion)) {
    const fault =
      criterion === undefined ? "The problem has no criterion" : `There is no criterion ${quote(criterion)}`;
    refuse(`${fault}. Use one of ${criteria.join(", ")}.`, "criterion");
  }
  for (const [field, value] of Object.entries(problem)) {
    if (value === undefined || COMMON_FIELDS.includes(field)) continue;
    if (!Object.hasOwn(CRITERIA_OF_FIELD, field)) {
      const fields = [...COMMON_FIELDS, ...Object.keys(CRITERIA_OF_FIELD)].join(", ");
      refuse(`A problem has no field ${quote(field)}. Its fields are ${fields}.`);
    }
    const owners = CRITERIA_OF_FIELD[field];
    if (owners.includes(criterion) || (field === "discount" && toNumber(value) === 1)) continue;
    refuse(`The ${criterion} criterion takes no ${field}. Leave it out, or use ${owners.join(" or ")}.`);
  }
  if (model.epochs && criterion !== "finite-horizon") {
    refuse(`The model varies by epoch, so the ${criterion} criterion does not apply. Give a horizon.`);
  }
}

function checkDiscount(model: Model, problem: Problem): Pick<Task, "discount" | "discountRate"> {
  const { criterion } = problem;
  if (criterion === "discounted" && model.time !== "discrete") {
    const discountRate = toNumber(problem.discountRate);
    if (problem.discount !== undefined || problem.discountRate === undefined) {
      refuse(`A ${model.time} model is discounted by a discountRate per unit of time, not a discount per step.`);
    }
    if (discountRate > 0 && discountRate < Infinity) return { discount: 1, discountRate };
    refuse(
      `The discountRate is ${quote(problem.discountRate)}. It must be above 0; for 0, use total or average.`,
      "discountRate",
    );
  }
  if (problem.discountRate !== undefined) {
    refuse("A discrete-time model is discounted by a discount per step, not a discountRate.");
  }
  if (criterion === "discounted" && problem.discount === undefined) {
    refuse("The discounted criterion needs a discount, from 0 to below 1, such as 0.95.");
  }
  const discount = toNumber(problem.discount === undefined ? 1 : problem.discount);
  if (!(discount >= 0 && discount <= 1)) {
    refuse(
      `The discount is ${quote(problem.discount)}. It must be a number between 0 and 1, such as 0.95.`,
      "discount",
    );
  }
  if (criterion === "discounted" && discount === 1) {
    refuse(
      "A discount of 1 discounts nothing. Use the total criterion if the process comes to an end, " +
        "the average criterion if it runs for ever, or a discount below 1.",
      "discount",
    );
  }
  return { discount };
}

function checkPolicy(model: Model, { policy }: Problem, horizon: number, warn: Warn): Policy | undefined {
  if (policy === undefined) return undefined;
  if (Array.isArray(policy) && policy.length !== horizon) {
    const wanted = horizon < Infinity ? `one rule, or one for each of the ${horizon} epochs` : "one rule, not a list";
    refuse(`The policy has ${policy.length} rule${policy.length === 1 ? "" : "s"}. Give ${wanted}.`, "policy");
  }
  return resolvePolicy(model, policy, warn);
}

function checkInitial(model: Model, initial: unknown, warn: Warn): Float64Array {
  if (!isPlainObject(initial)) refuse("The initial distribution must be an object with a probability for each state.");
  const at = (fault: string): string => `In the initial distribution, ${fault}.`;
  const shares = checkDistribution(
    initial,
    (fault) => refuse(at(fault), "initial"),
    (fault) => warn(at(fault)),
  );
  const distribution = new Float64Array(model.stateCount);
  for (const [name, probability] of shares) {
    const state = model.indexOfName(name);
    if (state < 0) refuse(at(`${quote(name)} is not a state of the model`), "initial");
    distribution[state] = probability;
  }
  return distribution;
}

function checkConstraints(model: Model, { constraints = [], initial }: Problem): Constraint<number>[] {
  if (!Array.isArray(constraints)) refuse("The constraints must be a list of { cost, max } or { cost, min }.");
  const checked = constraints.map((constraint: Constraint) => {
    const cost = constraint?.cost;
    requireName(cost, costNames(model), "cost");
    const at = (fault: string): never => refuse(`In the constraint on ${quote(cost)}, ${fault}.`, "constraints");
    const [min, max] = [constraint.min, constraint.max].map((bound) =>
      bound === undefined ? undefined : checkAmount(bound, "the bound", at),
    );
    if (min === undefined && max === undefined) at("there is no bound. Give a max or a min");
    return { cost, min, max };
  });
  if (checked.length > 0 && initial === undefined) {
    refuse("The best policy under constraints depends on where it starts. Give an initial state or distribution.");
  }
  return checked;
}

function checkGoal(model: Model, { until, reach }: Problem): void {
  if (until !== undefined && reach !== undefined) refuse("A problem has one goal. Give until or reach, not both.");
  const label = until ?? reach;
  if (label !== undefined) requireName(label, [...model.labels.keys()], "label");
}

function requireName(name: string, known: string[], kind: string): void {
  if (known.includes(name)) return;
  const advice = known.length > 0 ? `Use one of ${quoteList(known)}.` : `It has no named ${kind}s at all.`;
  refuse(`The model has no ${kind} named ${quote(name)}. ${advice}`);
}
