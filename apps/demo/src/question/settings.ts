import { type Constraint, flagName, type Problem, toNumber } from "@mdpkit/core";
import { filled } from "./entries.js";
import type { Settings } from "./types.js";

/** The fields of a problem that say how the future is counted. */
export const CRITERION_FIELDS = ["criterion", "discount", "discountRate", "horizon", "order"] as const;
export const CRITERION_SETTINGS: readonly string[] = CRITERION_FIELDS.map(flagName);

/** Those that name a label or a cost of the model. */
export const NAME_FIELDS = ["until", "reach", "reward"] as const;

export const boundSetting = (side: "min" | "max", cost: string): string => `${side}:${cost}`;

/** As much of a problem as the settings state. Nothing is checked here: the library's messages are better. */
export function problemOf(given: Settings): Partial<Problem> {
  const settings = filled(given);
  const constraints = constraintsOf(settings);
  const fields = [
    ...CRITERION_FIELDS.map((field) => [field, numberOrText(settings[flagName(field)])]),
    ...NAME_FIELDS.map((field) => [field, settings[field]]),
    ["initial", settings.start && { [settings.start]: 1 }],
    ["constraints", constraints.length > 0 ? constraints : undefined],
  ];
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

function constraintsOf(settings: Settings): Constraint[] {
  const byCost = new Map<string, Constraint>();
  for (const [key, bound] of Object.entries(settings)) {
    const [, side, cost] = /^(min|max):(.*)$/s.exec(key) ?? [];
    if (side) byCost.set(cost, { cost, ...byCost.get(cost), [side]: numberOrText(bound) });
  }
  return [...byCost.values()];
}

export function numberOrText<T>(text: T): number | T {
  const number = toNumber(text);
  return Number.isFinite(number) ? number : text;
}
