import {
  createModel,
  fromSparse,
  listedStates,
  type Model,
  type ParameterDeclarations,
  type ParameterValues,
  requireAtMost,
} from "@mdpkit/core";

export const growthParameters = {
  capital: {
    type: "number",
    min: 1e-9,
    max: 1e15,
    default: 1,
    unit: "goods",
    help: "What there is today, to consume or invest.",
  },
  productivity: {
    type: "number",
    min: 0.001,
    max: 1e6,
    default: 1,
    unit: "goods",
    help: "What investing 1 produces. Investing x produces this times x to the power of the elasticity.",
  },
  elasticity: {
    type: "number",
    above: 0,
    max: 0.95,
    default: 0.5,
    unit: "power",
    help: "How output answers to investment.",
  },
  depreciation: {
    type: "number",
    min: 0,
    max: 1,
    default: 1,
    unit: "share a period",
    help: "How much of an investment is used up.",
  },
  riskAversion: {
    type: "number",
    min: 0,
    max: 5,
    default: 1,
    unit: "relative",
    help: "How fast utility flattens: 1 is the logarithm, and 0 is linear.",
  },
  shock: {
    type: "number",
    min: 0,
    max: 0.5,
    default: 0,
    unit: "standard deviation of the logarithm",
    help: "The size of a lognormal shock, of mean 1, that multiplies the next period's capital.",
  },
  shareSteps: {
    type: "integer",
    min: 4,
    default: 420,
    unit: "steps",
    help: "The share consumed is a multiple of one over this.",
  },
  spacing: {
    type: "number",
    above: 0,
    max: 0.5,
    default: 0.05,
    unit: "logarithm",
    help: "The gap between levels of capital.",
  },
} as const satisfies ParameterDeclarations;

export type Economy = ParameterValues<typeof growthParameters>;

/** How far the levels reach from today's capital, in its logarithm. */
export interface Reach {
  readonly below: number;
  readonly above: number;
}

/**
 * Growth (3.5.3) on a grid. A state is a level of capital, and an action the share consumed; what is left at a horizon
 * is all consumed. Capital between two levels goes to one or the other, with the chances that keep its logarithm's mean.
 */
export function growthModel(economy: Economy, reach: Reach): Model<number, number> {
  const { capital, productivity, elasticity, depreciation, riskAversion, shareSteps, spacing } = economy;
  const [lowest, shares, shocks] = [Math.ceil(reach.below / spacing), shareSteps - 1, shockLaw(economy.shock)];
  const levels = lowest + Math.ceil(reach.above / spacing) + 1;
  const width = 2 * shocks.length;
  requireAtMost(levels * shares * width, 20_000_000, "transitions", "Use a wider spacing, or fewer share steps.");
  const capitalAt = (level: number): number => capital * Math.exp((level - lowest) * spacing);
  const shareOf = (choice: number): number => ((choice % shares) + 1) / shareSteps;
  const utility = (consumed: number): number =>
    riskAversion === 1 ? Math.log(consumed) : Math.expm1((1 - riskAversion) * Math.log(consumed)) / (1 - riskAversion);

  const rewards = new Float64Array(levels * shares);
  const [targets, probabilities] = [new Uint32Array(rewards.length * width), new Float64Array(rewards.length * width)];
  for (let choice = 0, t = 0; choice < rewards.length; choice++) {
    const owned = capitalAt(Math.floor(choice / shares));
    const invested = owned * (1 - shareOf(choice));
    rewards[choice] = utility(owned * shareOf(choice));
    const next = Math.log((productivity * invested ** elasticity + (1 - depreciation) * invested) / capital);
    for (const { shift, chance } of shocks) {
      const place = Math.min(levels - 1, Math.max(0, (next + shift) / spacing + lowest));
      const under = Math.min(levels - 2, Math.floor(place));
      targets[t] = under;
      probabilities[t++] = chance * (under + 1 - place);
      targets[t] = under + 1;
      probabilities[t++] = chance * (place - under);
    }
  }
  const stateOffsets = new Uint32Array(levels + 1).map((_, level) => level * shares);
  const choiceOffsets = new Uint32Array(rewards.length + 1).map((_, choice) => choice * width);
  const rows = fromSparse({ stateOffsets, choiceOffsets, targets, probabilities, rewards });
  const named = (level: number): number => (level === lowest ? capital : Number(capitalAt(level).toPrecision(7)));
  return createModel({
    states: listedStates(Array.from({ length: levels }, (_, level) => named(level))),
    stage: { ...rows, action: (_, choice) => Number(shareOf(choice).toPrecision(7)) },
    terminal: (level) => utility(capitalAt(level)),
  });
}

/** The three-point Gauss-Hermite rule, which has the normal law's first five moments. */
function shockLaw(deviation: number): { shift: number; chance: number }[] {
  if (deviation === 0) return [{ shift: 0, chance: 1 }];
  return [-1, 0, 1].map((side) => ({
    shift: side * Math.sqrt(3) * deviation - deviation ** 2 / 2,
    chance: side === 0 ? 2 / 3 : 1 / 6,
  }));
}
