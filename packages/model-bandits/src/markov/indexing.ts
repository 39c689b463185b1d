import { requireAtMost } from "@mdpkit/core";
import { ranking } from "../ranking.js";
import type { Arm } from "./arms.js";
import { type GittinsIndices, gittinsIndices, indexPolicyValue } from "./gittins.js";
import type { Chooser } from "./product.js";
import { type WhittleIndices, whittleIndices } from "./whittle.js";

export interface Indexing {
  readonly kind: "gittins" | "whittle";
  readonly byArm: readonly WhittleIndices[];
  /** The index policy, where every arm has indices. */
  readonly chooser?: Chooser;
  /** Where the index policy is known to be optimal: its value from the start. */
  readonly value?: number;
  readonly errorBound: number;
}

const MOST_STATES = 4000;

/** An arm that stands still at rest has its Gittins indices as its Whittle indices. */
export async function indexArms(
  arms: readonly Arm[],
  active: number,
  discount: number,
  signal?: AbortSignal,
): Promise<Indexing> {
  for (const { states } of arms) requireAtMost(states.length, MOST_STATES, "states in one arm", "Merge some of them.");
  const [byArm, rested]: [WhittleIndices[], GittinsIndices[]] = [[], []];
  for (const arm of arms) {
    const gittins = arm.isRestless ? undefined : await gittinsIndices(arm, discount, signal);
    if (gittins) rested.push(gittins);
    byArm.push(gittins ?? (await whittleIndices(arm, discount, signal)));
  }
  const kind = rested.length === arms.length ? "gittins" : "whittle";
  const optimum = kind === "gittins" && active === 1 ? indexPolicyValue(rested, discount) : undefined;
  const chooser: Chooser = (states) => {
    const present = states.map((state, arm) => byArm[arm].indices?.[state] as number);
    return ranking(present)
      .slice(0, active)
      .sort((a, b) => a - b);
  };
  return {
    kind,
    byArm,
    chooser: byArm.every(({ indices }) => indices) ? chooser : undefined,
    value: optimum?.value,
    errorBound: byArm.reduce((most, { errorBound }) => Math.max(most, errorBound), optimum?.errorBound ?? 0),
  };
}
