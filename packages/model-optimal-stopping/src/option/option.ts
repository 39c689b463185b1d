// An American call or put (3.4.4). The price is that of the lattice, which nears the continuous one as steps grow.
import {
  type Chart,
  formatFigure,
  type ModelContext,
  type ModelPlugin,
  modelFunction,
  type Report,
  targetError,
} from "@mdpkit/core";
import { reportOn } from "../reading.js";
import { createLattice, type Lattice } from "./lattice.js";
import { optionModel, optionProblem, readValuation } from "./model.js";
import { type OptionTerms, parameters } from "./parameters.js";
import { type Valuation, valueByRecursion } from "./recursion.js";

export interface AmericanOptionDetails {
  readonly price: number;
  readonly exerciseNow: boolean;
  /**
   * For each step at which exercise can pay, its time in years: exercise a put at or below `price`, and a call at or
   * above it, but not past `farPrice` where there is one.
   */
  readonly boundary: readonly { readonly time: number; readonly price: number; readonly farPrice?: number }[];
}

/** What an American option is worth, and when to exercise it. */
export function americanOption(): ModelPlugin<typeof parameters, AmericanOptionDetails> {
  return {
    kind: "model",
    name: "option",
    description: "What is an American call or put worth, and at what price should I exercise it?",
    parameters,
    build: (terms, context) => optionModel(createLattice(terms), context.problem),
    run,
  };
}

export const solveAmericanOption = /* @__PURE__ */ modelFunction(americanOption);

async function run(terms: OptionTerms, context: ModelContext): Promise<Report<AmericanOptionDetails>> {
  const lattice = createLattice(terms);
  const { options, signal } = context;
  const { criterion, horizon, discount, ...others } = optionProblem(lattice, context.problem);
  if (Object.keys(others).length === 0 && !options.solver && !options.exact) {
    const valuation = await valueByRecursion(lattice, terms.shares * terms.strike + terms.fee, signal);
    const { summary, details, charts } = describe(terms, lattice, valuation);
    const errorBound = lattice.rounding;
    const converged = errorBound <= targetError(options, errorBound);
    return { summary, details, objective: valuation.price, errorBound, converged, charts };
  }
  const { model, problem } = optionModel(lattice, context.problem);
  const solution = await context.solve(model, problem);
  const { summary, details, charts, isPlain } = describe(
    terms,
    lattice,
    await readValuation(solution, lattice, signal),
  );
  const errorBound = solution.errorBound + lattice.rounding;
  const converged = solution.converged && errorBound <= (options.epsilon ?? Infinity);
  return { ...reportOn(solution, summary, details, isPlain && !solution.rule.weights), errorBound, converged, charts };
}

interface Description {
  readonly summary: string;
  readonly details: AmericanOptionDetails;
  readonly isPlain: boolean;
  charts(): Chart[];
}

function describe(terms: OptionTerms, lattice: Lattice, { price, exerciseNow, regions }: Valuation): Description {
  const { type, years, steps } = terms;
  const boundary = regions.flatMap((region, step) => {
    if (!region) return [];
    const [near, far] = type === "put" ? [region.highest, region.lowest] : [region.lowest, region.highest];
    const isOpen = far === (type === "put" ? -region.reach : region.reach);
    return [
      { time: (years * step) / steps, price: lattice.price(near), ...(!isOpen && { farPrice: lattice.price(far) }) },
    ];
  });
  const isPlain = regions.every((region) => !region || region.count === region.highest - region.lowest + 1);
  const action = exerciseNow ? "Exercise it now." : "Hold it for now.";
  const rule = isPlain ? ruleOf(type, boundary) : "No one boundary parts the prices to exercise at from the others.";
  const charts = (): Chart[] => {
    const points = boundary.flatMap(({ time: x, price: y, farPrice }) => [
      { x, y, group: type === "put" ? "exercise at or below" : "exercise at or above" },
      ...(farPrice === undefined ? [] : [{ x, y: farPrice, group: "but not past" }]),
    ]);
    return [{ type: "step", title: "The exercise boundary", xLabel: "Years from now", yLabel: "Share price", points }];
  };
  const summary = `The ${type} is worth ${formatFigure(price, 7)}. ${action} ${rule}`;
  return { summary, details: { price, exerciseNow, boundary }, isPlain, charts };
}

function ruleOf(type: OptionTerms["type"], boundary: AmericanOptionDetails["boundary"]): string {
  if (boundary.length === 0) return "Exercising before expiry gains nothing, at any price on the lattice.";
  const ends = [...new Set([boundary[0], boundary[boundary.length - 1]])].map(({ time, price, farPrice }) => {
    const side = farPrice === undefined ? (type === "put" ? "or less" : "or more") : `to ${formatFigure(farPrice, 5)}`;
    return `${formatFigure(price, 5)} ${side} ${time === 0 ? "today" : `after ${formatFigure(time, 4)} years`}`;
  });
  return `Exercise when the share stands at ${ends.join(", a boundary that moves to ")}.`;
}
