import { defineModel, type Model } from "@mdpkit/core";
import { type Treatment, yearlyCost } from "./treatments.js";

const ROUGHNESS = ["smooth", "uneven", "rough"];
const CRACKING = ["sound", "cracked", "broken"];
const WORST = 2;

export interface Network {
  readonly treatments: readonly Treatment[];
  /** The yearly chance of growing a grade rougher, for each degree of cracking. */
  readonly roughening: readonly number[];
  readonly cracking: number;
}

export function conditionName(roughness: number, cracking: number): string {
  return `${ROUGHNESS[roughness]}/${CRACKING[cracking]}`;
}

/**
 * One stretch of road (1.4), which is surveyed, treated, and then worn for a year. Its long-run frequencies are the
 * shares of a network. The measures are `spending`, and whether the survey finds it `smooth` or `rough`.
 */
export function roadModel(network: Network, aim: "spending" | "smooth"): Model<string, string> {
  const conditions = new Map(
    ROUGHNESS.flatMap((_, r) => CRACKING.map((_, c) => [conditionName(r, c), [r, c]] as const)),
  );
  const treatments = new Map(network.treatments.map((treatment) => [treatment.name, treatment]));
  const lookUp = (condition: string, name: string): [Treatment, number, number] => [
    treatments.get(name) as Treatment,
    ...(conditions.get(condition) as [number, number]),
  ];
  const measures = (condition: string, name: string): Record<string, number> => {
    const [treatment, roughness, cracking] = lookUp(condition, name);
    const spending = yearlyCost(treatment, roughness, cracking);
    return { spending, smooth: Number(roughness === 0), rough: Number(roughness === WORST) };
  };
  return defineModel({
    states: conditions.keys(),
    actions: () => treatments.keys(),
    objective: aim === "spending" ? "min" : "max",
    reward: (condition, name) => measures(condition, name)[aim],
    costs: measures,
    outcomes: function* (condition, name) {
      const [{ smooths, seals }, roughness, cracking] = lookUp(condition, name);
      for (const [c, sealed] of either(0, cracking, seals)) {
        for (const [r, smoothed] of either(0, roughness, smooths)) {
          for (const [nextR, worn] of either(Math.min(WORST, r + 1), r, network.roughening[c])) {
            for (const [nextC, split] of either(Math.min(WORST, c + 1), c, network.cracking)) {
              yield { next: conditionName(nextR, nextC), probability: sealed * smoothed * worn * split };
            }
          }
        }
      }
    },
  });
}

function either(grade: number, otherwise: number, chance: number): [grade: number, chance: number][] {
  return [
    [grade, chance],
    [otherwise, 1 - chance],
  ];
}
