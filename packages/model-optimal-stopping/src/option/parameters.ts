import type { ParameterDeclarations, ParameterValues } from "@mdpkit/core";

export const parameters = {
  type: { type: "choice", choices: ["put", "call"], default: "put", help: "The right to sell, or to buy." },
  spot: { type: "number", above: 0, max: 1e15, default: 36, unit: "money a share", help: "The share's price today." },
  strike: { type: "number", min: 0, max: 1e15, default: 40, unit: "money a share", help: "The price agreed." },
  rate: { type: "number", min: -1, max: 1, default: 0.06, unit: "a year", help: "Interest, compounded continuously." },
  volatility: { type: "number", above: 0, max: 10, default: 0.2, unit: "a year", help: "Of the share's log price." },
  dividendYield: { type: "number", min: -1, max: 1, default: 0, unit: "a year", help: "Dividends, paid continuously." },
  years: { type: "number", above: 0, max: 100, default: 1, unit: "years", help: "The time to expiry." },
  steps: { type: "integer", min: 1, default: 500, unit: "steps", help: "How many moves the price makes until expiry." },
  shares: { type: "number", above: 0, max: 1e15, default: 1, unit: "shares", help: "How many the option covers." },
  fee: { type: "number", min: 0, max: 1e15, default: 0, unit: "money", help: "Paid on exercising." },
  tick: {
    type: "number",
    above: 0,
    max: 1e15,
    unit: "money a share",
    help: "Makes the price a random walk with moves of this size. By default, a Cox-Ross-Rubinstein tree.",
  },
  upProbability: { type: "number", min: 0, max: 1, help: "With a tick, the chance of a rise. By default, a half." },
  downProbability: {
    type: "number",
    min: 0,
    max: 1,
    help: "With a tick, the chance of a fall. By default, the price falls whenever it does not rise.",
  },
} as const satisfies ParameterDeclarations;

export type OptionTerms = ParameterValues<typeof parameters>;
