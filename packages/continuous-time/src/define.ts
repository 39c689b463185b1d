import {
  type BaseDefinition,
  type ChoiceFigures,
  type Costs,
  exploreModel,
  type KnownState,
  MdpError,
  type Model,
  type Numeric,
  type Outcome,
  type Sojourn,
  toNumber,
} from "@mdpkit/core";

interface TimedDefinition<S, A> extends Omit<BaseDefinition<S, A>, "actions" | "terminal" | "variesByEpoch"> {
  /** None makes the state terminal. */
  readonly actions: (state: S) => Iterable<A>;
  /** A lump sum, paid at the decision. */
  readonly reward?: (state: S, action: A) => Numeric;
  /** Earned for each unit of time until the next decision. */
  readonly rewardRate?: (state: S, action: A) => Numeric;
  /** Further lump sums, for constraints. */
  readonly costs?: (state: S, action: A) => Costs;
  readonly costRates?: (state: S, action: A) => Costs;
}

export interface SemiMarkovDefinition<S, A> extends TimedDefinition<S, A> {
  /** An outcome's own reward and costs count as lump sums at the decision. */
  readonly outcomes: (state: S, action: A) => Iterable<Outcome<KnownState<S>>>;
  /** The law of the time to the next decision. It does not depend on the outcome. */
  readonly sojourn: (state: S, action: A) => Sojourn<Numeric>;
}

/** An event that ends the wait. One that leads to the same state starts a new decision. */
export interface RateOutcome<S> {
  readonly rate: Numeric;
  readonly next: S;
  /** Paid when the event happens. */
  readonly reward?: Numeric;
  readonly costs?: Costs;
}

export interface ContinuousDefinition<S, A> extends TimedDefinition<S, A> {
  /** With none, the choice lasts for ever. */
  readonly outcomes: (state: S, action: A) => Iterable<RateOutcome<KnownState<S>>>;
}

/** Builds a model whose decisions are a random time apart (11.1), from functions of the user's own states. */
export function defineSemiMarkovModel<S, A>(definition: SemiMarkovDefinition<S, A>): Model<S, A> {
  const { sojourn } = definition;
  if (typeof sojourn !== "function") {
    throw new MdpError("invalid-model", "A semi-Markov model needs `sojourn`: a function to each choice's law.");
  }
  return exploreModel<S, A>({
    ...definition,
    time: "semi-markov",
    figures: (state, action) => ({ ...figuresOf(definition, state, action), sojourn: sojourn(state, action) }),
  });
}

/** Builds a model whose events come at given rates (11.5), from functions of the user's own states. */
export function defineContinuousModel<S, A>(definition: ContinuousDefinition<S, A>): Model<S, A> {
  if (typeof definition.outcomes !== "function") {
    throw new MdpError("invalid-model", "A continuous-time model needs `outcomes`: a function to each choice's rates.");
  }
  // A choice's figures are asked for just before its outcomes, and both need its events.
  let events: RateOutcome<S>[];
  return exploreModel<S, A>({
    ...definition,
    time: "continuous",
    figures: (state, action) => {
      const given = definition.outcomes(state, action);
      const figures = figuresOf(definition, state, action);
      // What is no list goes on as it is, to be refused with its place.
      events = typeof given?.[Symbol.iterator] === "function" ? [...given] : (given as never);
      return Array.isArray(events) ? events.reduce(withEventAmounts, figures) : figures;
    },
    outcomes: () =>
      Array.isArray(events) ? events.map((event) => ({ rate: event?.rate, next: event?.next })) : events,
  });
}

function figuresOf<S, A>(definition: TimedDefinition<S, A>, state: S, action: A): ChoiceFigures {
  return {
    reward: definition.reward?.(state, action),
    rewardRate: definition.rewardRate?.(state, action),
    costs: definition.costs?.(state, action),
    costRates: definition.costRates?.(state, action),
  };
}

/** An amount paid at an event of rate q is worth q times that amount for each unit of time, discounted or not. */
function withEventAmounts(figures: ChoiceFigures, event: RateOutcome<unknown>): ChoiceFigures {
  const rate = toNumber(event?.rate);
  if (!(rate > 0 && rate < Infinity) || (event.reward === undefined && !event.costs)) return figures;
  const add = (sum: Numeric = 0, amount: Numeric = 0): number => toNumber(sum) + rate * toNumber(amount);
  const costRates = new Map(Object.entries(figures.costRates ?? {}));
  for (const [name, amount] of Object.entries(event.costs ?? {})) costRates.set(name, add(costRates.get(name), amount));
  return { ...figures, rewardRate: add(figures.rewardRate, event.reward), costRates: Object.fromEntries(costRates) };
}
