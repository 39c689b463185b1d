import { defineModel, type Model, type ParameterDeclarations, type ParameterValues } from "@mdpkit/core";

const chance = { type: "number", min: 0, max: 1, unit: "probability a period" } as const;

export const nestParameters = {
  broodWeight: {
    ...chance,
    default: 0.4,
    unit: "share",
    help: "The weight on the brood's survival; the rest is on the female's.",
  },
  maleFeeds: {
    ...chance,
    default: 0.5,
    help: "The chance that the male alone brings enough for the brood to keep its health.",
  },
  huntSuccess: {
    ...chance,
    default: 0.3,
    help: "The chance that hunting gains the brood a level and keeps the female's own.",
  },
  stayingToll: { ...chance, default: 0.5, help: "The chance that staying costs the female a level." },
  recovery: { ...chance, default: 0.5, help: "The chance that a female on her own gains a level." },
  huntingRisk: { ...chance, default: 0.2, help: "The chance that a predator takes the brood while the female hunts." },
  desertedRisk: { ...chance, default: 0.5, help: "The chance that a predator takes a deserted brood." },
  levels: {
    type: "integer",
    min: 2,
    max: 50,
    default: 7,
    unit: "levels",
    help: "The top of both scales of health. At 0 a bird is dead.",
  },
  femaleHealth: {
    type: "integer",
    min: 1,
    unit: "levels",
    help: "The female's health at the start. By default mid-scale.",
  },
  broodHealth: {
    type: "integer",
    min: 1,
    unit: "levels",
    help: "The brood's health at the start. By default mid-scale.",
  },
} as const satisfies ParameterDeclarations;

export interface Nest {
  female: number;
  brood: number;
  deserted: boolean;
}

/** From the least care for the brood to the most. */
export const BEHAVIOURS = ["desert", "hunt", "stay"] as const;
export type Behaviour = (typeof BEHAVIOURS)[number];

/** A nesting season (1.6). Desertion is for good; a female with no brood left is on her own too. */
export function nestModel(given: ParameterValues<typeof nestParameters>): Model<Nest, Behaviour> {
  const { levels, broodWeight, maleFeeds, huntSuccess } = given;
  const scale = Array.from({ length: levels + 1 }, (_, level) => level);
  const moved = (health: number, change: number): number => health && Math.min(levels, health + change);
  // Each level of health adds less than the last to the chance of living to the next season.
  const survival = (health: number): number => 1 - (1 - health / levels) ** 3;
  const unaided = (change: number, odds: number): Change[] =>
    [0, -1].flatMap((brood) =>
      [change, 0].map((female) => ({
        ...{ female, brood },
        chance: (brood ? 1 - maleFeeds : maleFeeds) * (female ? odds : 1 - odds),
      })),
    );
  const changes: Record<Behaviour, Change[]> = {
    stay: unaided(-1, given.stayingToll),
    desert: unaided(1, given.recovery),
    hunt: [
      { female: 0, brood: 1, chance: huntSuccess },
      ...unaided(-1, given.stayingToll).map((change) => ({ ...change, chance: change.chance * (1 - huntSuccess) })),
    ],
  };
  const risks = { stay: 0, hunt: given.huntingRisk, desert: given.desertedRisk };
  return defineModel<Nest, Behaviour>({
    states: [false, true].flatMap((deserted) =>
      scale.flatMap((female) => scale.map((brood) => ({ female, brood, deserted }))),
    ),
    actions: ({ female, brood, deserted }) => (deserted || female === 0 || brood === 0 ? ["desert"] : BEHAVIOURS),
    outcomes: (nest, behaviour) =>
      changes[behaviour].flatMap(({ female, brood, chance }) => {
        const next = {
          female: moved(nest.female, female),
          brood: moved(nest.brood, brood),
          deserted: behaviour === "desert",
        };
        return [
          { next, probability: chance * (1 - risks[behaviour]) },
          { next: { ...next, brood: 0 }, probability: chance * risks[behaviour] },
        ];
      }),
    terminal: ({ female, brood }) => broodWeight * survival(brood) + (1 - broodWeight) * survival(female),
  });
}

interface Change {
  readonly female: number;
  readonly brood: number;
  readonly chance: number;
}
