import { type ExactValue, exact, sum } from "../rational.js";
import type { JsonModel, JsonPolicy, JsonProblem } from "../types.js";
import { inStateOrder, stepsUnder } from "./choices.js";
import { evaluateFiniteHorizon, solveFiniteHorizon } from "./finite-horizon.js";
import type { Vector } from "./linear.js";
import type { ExactOptimum, ExactResult } from "./result.js";
import { evaluateStationary, solveStationary } from "./stationary.js";

function mean(figures: ExactValue[], weights: Vector): ExactValue {
  const counted = figures.filter((_, s) => weights[s].n !== 0n);
  const infinities = new Set(counted.filter((figure) => typeof figure === "number"));
  if (counted.includes(undefined) || infinities.size > 1) return undefined;
  if (infinities.size === 1) return [...infinities][0];
  return sum(weights.map((weight, s) => (weight.n === 0n ? weight : weight.mul(exact(figures[s] ?? 0)))));
}

function withObjective<Result extends ExactResult>(model: JsonModel, { initial }: JsonProblem, result: Result): Result {
  if (!initial) return result;
  return { ...result, objective: mean(result.values ?? result.gain ?? [], inStateOrder(model, initial)) };
}

function requireDiscreteTime({ time = "discrete" }: JsonModel): void {
  if (time !== "discrete") throw new Error(`The oracle does not take ${time} time.`);
}

/** What a policy earns: by default the problem's own. A finite horizon also takes a list, with one rule an epoch. */
export function evaluateExactly(
  model: JsonModel,
  problem: JsonProblem,
  policy: JsonPolicy | JsonPolicy[] = problem.policy ?? {},
): ExactResult {
  requireDiscreteTime(model);
  if (problem.criterion === "finite-horizon") {
    return withObjective(model, problem, evaluateFiniteHorizon(model, problem, policy));
  }
  if (Array.isArray(policy)) throw new Error("Only a finite horizon takes one rule an epoch.");
  return withObjective(model, problem, evaluateStationary(stepsUnder(model, policy), problem));
}

/** The optimum, whether or not the problem names a policy. */
export function solveExactly(model: JsonModel, problem: JsonProblem): ExactOptimum {
  requireDiscreteTime(model);
  if (problem.constraints) throw new Error("The oracle does not take constraints.");
  const solve = problem.criterion === "finite-horizon" ? solveFiniteHorizon : solveStationary;
  return withObjective(model, problem, solve(model, problem));
}
