import { parameterError, quote } from "@mdpkit/core";

export interface Treatment {
  readonly name: string;
  /** Dollars a square yard. */
  readonly cost: number;
  /** The chance that it leaves the road smooth. */
  readonly smooths: number;
  /** The chance that it leaves the road sound. */
  readonly seals: number;
}

/** The costs are those of table 1.4.1. The book does not give the effects, so those are ours. */
export const USUAL_TREATMENTS: readonly Treatment[] = [
  { name: "routine upkeep", cost: 0, smooths: 0, seals: 0 },
  { name: "seal coat", cost: 0.55, smooths: 0, seals: 0.7 },
  { name: "fine coat", cost: 0.75, smooths: 0.2, seals: 0.5 },
  { name: "1.5 inch overlay", cost: 1.575, smooths: 0.6, seals: 0.75 },
  { name: "2.5 inch overlay", cost: 2.625, smooths: 0.9, seals: 0.95 },
  { name: "recycling", cost: 6.3, smooths: 1, seals: 1 },
];

/** Table 1.4.2, in dollars a square yard: a row for each roughness, a column for each degree of cracking. */
const ROUTINE_UPKEEP = [
  [0.066, 0.158, 0.31],
  [0.087, 0.179, 0.332],
  [0.102, 0.193, 0.346],
];
const SEALED_UPKEEP = [0.036, 0.057, 0.071];
const RESURFACED_UPKEEP = 0.036;

/** The treatment's own cost, and the year's upkeep after it. */
export function yearlyCost({ cost, smooths, seals }: Treatment, roughness: number, cracking: number): number {
  if (smooths > 0) return cost + RESURFACED_UPKEEP;
  return cost + (seals > 0 ? SEALED_UPKEEP[roughness] : ROUTINE_UPKEEP[roughness][cracking]);
}

export function checkTreatments(given: unknown): Treatment[] {
  const refuse = (fault: string): never => {
    throw parameterError("treatments", `${fault}. Give a list such as ${JSON.stringify(USUAL_TREATMENTS.slice(0, 2))}`);
  };
  if (!Array.isArray(given) || given.length === 0) return refuse("lists no treatment");
  const names = new Set<string>();
  return given.map((entry, place) => {
    const { name, cost, smooths = 0, seals = 0, ...others } = Object(entry);
    if (typeof name !== "string" || name === "" || names.has(name))
      refuse(`needs a name of its own for entry ${place + 1}`);
    names.add(name);
    for (const field of Object.keys(others)) refuse(`has an unknown field ${quote(field)} in ${quote(name)}`);
    if (!(Number.isFinite(cost) && cost >= 0)) refuse(`needs a cost of 0 or more for ${quote(name)}`);
    if (![smooths, seals].every((chance) => Number.isFinite(chance) && chance >= 0 && chance <= 1)) {
      refuse(`needs chances from 0 to 1 for what ${quote(name)} smooths and seals`);
    }
    return { name, cost, smooths, seals };
  });
}
