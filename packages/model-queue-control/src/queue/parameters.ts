import { type Parameter, parameterError } from "@mdpkit/core";

/** Keeps every product of parameters far inside what a model may hold. */
export const LARGEST = 1e12;
export const RATE = { min: 1e-9, max: LARGEST, unit: "jobs per unit of time" } as const;
export const AMOUNT = { min: 0, max: LARGEST } as const;

export const holdingCost = {
  type: "number",
  ...AMOUNT,
  default: 1,
  unit: "money per job per unit of time",
  help: "The cost of keeping a job inside, waiting or in service.",
} as const satisfies Parameter;

export const capacity = {
  type: "integer",
  min: 1,
  unit: "jobs",
  help: "The most jobs that fit inside. Without it the queue has no limit, and the model picks and checks a cut-off.",
} as const satisfies Parameter;

export const time = {
  type: "choice",
  choices: ["continuous", "discrete"],
  help: "Discrete decides once a period, which is then the unit of time. By default continuous, unless arrivals or services is given.",
} as const satisfies Parameter;

export const arrivals = {
  type: "text",
  help: "Discrete time: the jobs that arrive in a period. poisson (the default), bernoulli or fixed, with the arrival rate as the mean; or, in place of that rate, the probabilities of 0, 1, 2, … jobs.",
} as const satisfies Parameter;

export const TIME_LAWS =
  "exponential (the default), deterministic, gamma:SHAPE, or uniform:SPREAD for the mean × (1 ± SPREAD)";

/** Whether the parameters describe a queue in discrete time. `continuousOnly` are those given that it has no use for. */
export function isDiscrete(
  given: { readonly time?: string; readonly arrivals?: string; readonly services?: string },
  continuousOnly: Readonly<Record<string, boolean>>,
): boolean {
  const counted = (["arrivals", "services"] as const).find((name) => given[name] !== undefined);
  if (given.time === "continuous" && counted) throw parameterError(counted, "is for discrete time. Leave it out");
  if (given.time !== "discrete" && !counted) return false;
  const unused = Object.keys(continuousOnly).find((name) => continuousOnly[name]);
  if (unused) throw parameterError(unused, "is for continuous time. Leave it out");
  return true;
}

/** Without a capacity, something must keep the queue short. */
export function requireHoldingCost(name: string, cost: number, capacity?: number): void {
  if (cost > 0 || capacity !== undefined) return;
  throw parameterError(name, "is 0, so nothing limits the queue. Make it above 0, or give a capacity");
}

export function requireStable(name: string, arrivalRate: number, mostServed: number): void {
  if (arrivalRate < mostServed) return;
  throw parameterError(
    name,
    `brings ${arrivalRate} jobs per unit of time and at most ${mostServed} can be served, so the queue grows without ` +
      "end. Lower it, give a capacity, or use the discounted criterion",
  );
}
