// Small random models, drawn to be rich in what trips solvers up: ties, zeros, loops, periods and several classes.
import fc from "fast-check";
import type { Figure, JsonChoice, JsonModel, JsonPolicy } from "./types.js";

const SHAPES = ["free", "deterministic", "periodic", "multichain", "absorbing"] as const;
type Shape = (typeof SHAPES)[number];

export interface ModelOptions {
  /** By default 1. */
  minStates?: number;
  /** By default 4. */
  maxStates?: number;
  /** By default 3. */
  maxActions?: number;
  /** By default 3. */
  maxSuccessors?: number;
  /** Rewards are up to 4 times this, and in some models differ from it only by small integers. By default 1. */
  rewardScale?: number;
  rewardSign?: "any" | "non-negative" | "non-positive";
  /** Eighths as numbers (the default), or twenty-firsts as strings, which no double holds. */
  probabilities?: "dyadic" | "fraction";
  /** By default either. */
  objective?: "max" | "min";
  /** By default any. An "absorbing" model's last state stays put and earns 0, though a policy may never reach it. */
  shapes?: readonly Shape[];
  /** Whether to draw terminal rewards. */
  terminal?: boolean;
}

/** Shares of 1 among a few of the names, from random cuts of the unit interval. */
function arbitraryShares(
  names: string[],
  most: number,
  kind: ModelOptions["probabilities"],
): fc.Arbitrary<Record<string, Figure>> {
  const whole = kind === "fraction" ? 21 : 8;
  return fc.shuffledSubarray(names, { minLength: 1, maxLength: Math.min(most, names.length, 8) }).chain((chosen) => {
    const count = chosen.length - 1;
    const cuts = fc.uniqueArray(fc.integer({ min: 1, max: whole - 1 }), { minLength: count, maxLength: count });
    return cuts.map((inner) => {
      const ends = [0, ...inner.toSorted((a, b) => a - b), whole];
      const share = (parts: number): Figure => (kind === "fraction" ? `${parts}/${whole}` : parts / whole);
      return Object.fromEntries(chosen.map((name, k) => [name, share(ends[k + 1] - ends[k])]));
    });
  });
}

/** One model's source of rewards: varied, mostly zero, all equal, or close together beside their size. */
function arbitraryRewards({ rewardScale = 1, rewardSign = "any" }: ModelOptions): fc.Arbitrary<fc.Arbitrary<number>> {
  const small = fc.integer({
    min: rewardSign === "non-negative" ? 0 : -4,
    max: rewardSign === "non-positive" ? 0 : 4,
  });
  const varied = small.map((units) => units * rewardScale);
  const base = rewardSign === "non-positive" ? -rewardScale : rewardScale;
  return fc.oneof(
    { weight: 3, arbitrary: fc.constant(varied) },
    { weight: 2, arbitrary: fc.constant(fc.oneof(fc.constant(0), fc.constant(0), varied)) },
    { weight: 1, arbitrary: varied.map((reward) => fc.constant(reward)) },
    { weight: 1, arbitrary: fc.constant(small.map((units) => base + units * Math.min(1, rewardScale))) },
  );
}

function targetsOf(shape: Shape, states: string[], from: number): string[] {
  const size = states.length;
  if (shape === "periodic") {
    const period = size % 3 === 0 ? 3 : Math.min(2, size);
    return states.filter((_, to) => to % period === (from + 1) % period);
  }
  // Odd and even states never meet; with three or more, the first may lead to either.
  if (shape === "multichain" && (from > 0 || size < 3)) {
    return states.filter((_, to) => to % 2 === from % 2 && (to > 0 || size < 3));
  }
  return states;
}

function arbitraryChoices(
  states: string[],
  from: number,
  shape: Shape,
  reward: fc.Arbitrary<number>,
  { maxActions = 3, maxSuccessors = 3, probabilities }: ModelOptions,
): fc.Arbitrary<JsonChoice[]> {
  const state = states[from];
  if (shape === "absorbing" && from === states.length - 1) {
    return fc.constant([{ state, action: "a0", reward: 0, next: { [state]: 1 } }]);
  }
  const most = shape === "deterministic" ? 1 : maxSuccessors;
  const next = arbitraryShares(targetsOf(shape, states, from), most, probabilities);
  const copiesFirst = fc.constantFrom(false, false, false, false, true);
  return fc.array(fc.record({ reward, next, copiesFirst }), { minLength: 1, maxLength: maxActions }).map((drawn) =>
    drawn.map((own, k) => {
      const source = own.copiesFirst ? drawn[0] : own;
      return { state, action: `a${k}`, reward: source.reward, next: { ...source.next } };
    }),
  );
}

/** A model with states s0, s1, …, each with actions a0, a1, …, listed in order. */
export function arbitraryModel(options: ModelOptions = {}): fc.Arbitrary<JsonModel> {
  const { minStates = 1, maxStates = Math.max(4, minStates), shapes = SHAPES } = options;
  const outline = fc.record({
    size: fc.integer({ min: minStates, max: maxStates }),
    shape: fc.constantFrom(...shapes),
    objective: options.objective ? fc.constant(options.objective) : fc.constantFrom("max", "min"),
    reward: arbitraryRewards(options),
  });
  return outline.chain(({ size, shape, objective, reward }) => {
    const states = Array.from({ length: size }, (_, s) => `s${s}`);
    const choices = fc.tuple(...states.map((_, from) => arbitraryChoices(states, from, shape, reward, options)));
    const terminal = fc.tuple(...(options.terminal ? states : []).map((state) => fc.tuple(fc.constant(state), reward)));
    return fc.tuple(choices, terminal).map(([own, last]) => ({
      version: 1,
      objective,
      states,
      choices: own.flat(),
      ...(options.terminal && { terminal: Object.fromEntries(last) }),
    }));
  });
}

/** A stationary policy for a model: deterministic, or with probabilities in eighths. */
export function arbitraryPolicy(model: JsonModel, { randomised = false } = {}): fc.Arbitrary<JsonPolicy> {
  const rules = model.states.map((state): fc.Arbitrary<JsonPolicy[string]> => {
    const actions = model.choices.filter((choice) => choice.state === state).map(({ action }) => action);
    if (actions.length === 0) return fc.constant(null);
    return randomised ? arbitraryShares(actions, actions.length, "dyadic") : fc.constantFrom(...actions);
  });
  return fc.tuple(...rules).map((drawn) => Object.fromEntries(model.states.map((state, s) => [state, drawn[s]])));
}
