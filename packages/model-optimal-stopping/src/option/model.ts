import { type BuiltModel, MdpError, type Problem, parameterError, poseProblem, type Solution } from "@mdpkit/core";
import { stoppingModel, stops } from "../chain.js";
import { readEpochs } from "../reading.js";
import { requireSettled } from "../settled.js";
import type { Lattice } from "./lattice.js";
import type { Region, Valuation } from "./recursion.js";

/** The lattice's own horizon and discount, with the rest of the user's settings. */
export function optionProblem({ steps, discount }: Lattice, given: Partial<Problem>): Problem {
  const problem = poseProblem({ name: "option" }, { criterion: "finite-horizon", horizon: steps, discount }, given);
  requireSettled(problem, "horizon", steps, "steps");
  requireSettled(problem, "discount", discount, "rate");
  return problem;
}

/** The states are the share's prices, lowest first. The edges cannot be reached before expiry. */
export function optionModel(lattice: Lattice, given: Partial<Problem>): BuiltModel {
  const { steps, up, down, stay, discount } = lattice;
  const problem = optionProblem(lattice, given);
  if (discount > 1)
    throw new MdpError("unsupported", "A model's discount is at most 1, so it needs a rate of 0 or more.");
  const prices = Array.from({ length: 2 * steps + 1 }, (_, state) =>
    Number(lattice.price(state - steps).toPrecision(12)),
  );
  if (new Set(prices).size < prices.length) {
    throw parameterError("steps", "gives two levels one price, which a model cannot tell apart. Use fewer");
  }
  const model = stoppingModel<number | string>(
    {
      states: [...prices, "exercised"],
      actions: ["exercise", "hold"],
      row: (state) => [
        [Math.max(state - 1, 0), down],
        [state, stay],
        [Math.min(state + 1, 2 * steps), up],
      ],
      payoff: (state) => lattice.payoff(state - steps),
      carryingCost: () => 0,
      finalPayoff: (state) => Math.max(0, lattice.payoff(state - steps)),
    },
    "upProbability",
  );
  return { model, problem: { initial: { [model.stateName(steps)]: 1 }, ...problem } };
}

/** Reads a solution of `optionModel` at the levels that can be reached. */
export async function readValuation(solution: Solution, lattice: Lattice, signal?: AbortSignal): Promise<Valuation> {
  const { steps } = lattice;
  let step = 0;
  const regionOf = ({ choices }: { choices: Uint32Array }): Region | undefined => {
    const reach = step++;
    const levels = [];
    for (let level = -reach; level <= reach; level++) {
      if (stops(choices, steps + level) && lattice.payoff(level) > 0) levels.push(level);
    }
    const count = levels.length;
    return count > 0 ? { lowest: levels[0], highest: levels[count - 1], count, reach } : undefined;
  };
  const regions = await readEpochs(solution, regionOf, signal);
  return { price: solution.objective as number, exerciseNow: regions[0] !== undefined, regions };
}
