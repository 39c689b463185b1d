import { formatFigure, limits, parameterError, requireAtMost } from "@mdpkit/core";
import type { OptionTerms } from "./parameters.js";

/** The share's price, which moves a level up or down, or stays, at each step. Today's price is level 0. */
export interface Lattice extends Moves {
  readonly steps: number;
  readonly discount: number;
  /** Levels kept beyond those that can be reached, so that the boundary shows from the first step. */
  readonly margin: number;
  /** What exercising pays at a level. It may be negative. */
  payoff(level: number): number;
  /** The most that rounding can move the option's price from that of the lattice in real numbers. */
  readonly rounding: number;
}

interface Moves {
  readonly up: number;
  readonly down: number;
  readonly stay: number;
  price(level: number): number;
  /** Bounds the discounted mean of the share's price at every step, but for a negative rate. */
  readonly meanPrice: number;
  /** How many times a step's rounding may exceed that of a well-scaled step. */
  readonly conditioning: number;
}

const MOST_NODES = 3e9;

export function createLattice(terms: OptionTerms): Lattice {
  const { type, strike, rate, years, steps, shares, fee, tick } = terms;
  const margin = Math.ceil(8 * Math.sqrt(steps));
  requireAtMost(steps * (steps + 2 * margin), MOST_NODES, "nodes", "Use fewer steps.");
  const moves = tick === undefined ? coxRossRubinstein(terms) : randomWalk(terms, tick);
  if (!(shares * moves.price(steps + margin) < limits.magnitude)) {
    throw parameterError("steps", `takes the highest price past ${limits.magnitude}. Use fewer, or a lower volatility`);
  }
  // Each step errs by a few roundings of the payoff's two parts, and passes earlier errors on by a discounted mean.
  const size = (shares * (moves.meanPrice + strike) + fee) * Math.max(1, Math.exp(-rate * years));
  const perStep = 32 * Number.EPSILON * moves.conditioning * (1 + Math.abs(rate * years) / steps);
  return {
    ...moves,
    steps,
    margin,
    discount: Math.exp((-rate * years) / steps),
    payoff: (level) => shares * (type === "call" ? moves.price(level) - strike : strike - moves.price(level)) - fee,
    rounding: size * Math.expm1((steps + 1) * perStep),
  };
}

function coxRossRubinstein(terms: OptionTerms): Moves {
  const { spot, rate, dividendYield, volatility, years, steps } = terms;
  for (const name of ["upProbability", "downProbability"] as const) {
    if (terms[name] !== undefined) throw parameterError(name, "is for a random walk. Give a tick, or leave it out");
  }
  const move = volatility * Math.sqrt(years / steps);
  const drift = ((rate - dividendYield) * years) / steps;
  if (!(Math.abs(drift) <= move && move > 0)) {
    const least = Math.floor(years * ((rate - dividendYield) / volatility) ** 2) + 1;
    const advice = `Use at least ${formatFigure(least)}, or a higher volatility`;
    throw parameterError("steps", `is ${steps}, at which interest outruns the share's moves. ${advice}`);
  }
  const [rise, fall, growth] = [move, -move, drift].map(Math.expm1);
  return {
    up: (growth - fall) / (rise - fall),
    down: (rise - growth) / (rise - fall),
    stay: 0,
    price: (level) => spot * Math.exp(level * move),
    meanPrice: spot * Math.max(1, Math.exp(-dividendYield * years)),
    conditioning: (1 + move) * Math.exp(move + Math.abs(drift)),
  };
}

/** The book's model (3.4.4). A price stops at 0. */
function randomWalk(terms: OptionTerms, tick: number): Moves {
  const { spot, steps, dividendYield, upProbability: up = 0.5, downProbability: down = 1 - up } = terms;
  if (up + down > 1 + Number.EPSILON)
    throw parameterError("downProbability", `must be at most ${formatFigure(1 - up)}`);
  if (dividendYield !== 0)
    throw parameterError("dividendYield", "has no part in a random walk. Leave it, or the tick, out");
  const price = (level: number): number => Math.max(0, spot + level * tick);
  return { up, down, stay: Math.max(0, 1 - up - down), price, meanPrice: price(steps), conditioning: 1 };
}
