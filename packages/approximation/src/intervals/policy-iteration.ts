/**
 * Policy iteration with actions in intervals (6.4.4). A policy is a finite model, which the registry evaluates; the
 * improvement step searches each interval. If no action's advantage over v passes B, the optimum is at most
 * v + B/(1 − λ).
 */
import {
  breathe,
  defineModel,
  MdpError,
  type Model,
  nameOf,
  quote,
  type Solve,
  type SolveOptions,
  targetError,
} from "@mdpkit/core";
import { discountOf, largest, requireOnly } from "../checks.js";
import { type IntervalModel, improve, intervalModel, isInterval } from "./improve.js";
import type { IntervalDefinition, IntervalProblem, IntervalSolution } from "./types.js";

type Decisions = readonly (number | null)[];

/** Convergence is quadratic on smooth models, so a solve that takes this many is stuck. */
const MOST_ITERATIONS = 200;
/** How many times a state's noise a concave ceiling can stand above the peak. */
const CEILING_NOISES = 8;
const UNPROVED =
  "The answer is an estimate: a search of an interval can miss a narrow peak. Declare the model `concave`, if it " +
  "is, for a proved bound.";

/** Solves a discounted model whose actions are numbers in intervals. It starts from the first action of each state. */
export async function solveIntervalActions<S>(
  solve: Solve,
  definition: IntervalDefinition<S>,
  problem: IntervalProblem,
  options: Omit<SolveOptions, "exact" | "startValues"> = {},
): Promise<IntervalSolution<S>> {
  const discount = checkProblem(problem, options);
  const { maxIterations = MOST_ITERATIONS, onProgress, ...inner } = options;
  const model = intervalModel(definition);
  const isProved = definition.concave === true || !model.actions.some(isInterval);
  // An error in the values counts 1/(1 − λ) times in the bound.
  const evaluating = { ...inner, epsilon: (targetError(options) * (1 - discount)) / 16 };
  let rule: Decisions = model.actions.map((actions) => (isInterval(actions) ? actions.min : (actions[0] ?? null)));
  let before: Float64Array | undefined;
  for (let iterations = 1; ; iterations++) {
    const evaluation = await solve(chainOf(model, rule), { criterion: "discounted", discount }, evaluating);
    const { values } = evaluation;
    const steps = [];
    for (const [state, action] of rule.entries()) {
      await breathe(options.signal);
      steps.push(action === null ? { action, ceiling: 0, noise: 0 } : improve(model, state, action, values, discount));
    }
    const error = largest(steps.map(({ ceiling }) => ceiling)) / (1 - discount) + evaluation.errorBound;
    const errorBound = isProved ? error : Infinity;
    onProgress?.({ solver: "policy-iteration", iteration: iterations, errorBound });
    const improved = steps.map(({ action }) => action);
    const isStill = before?.every((value, state) => Math.abs(value - values[state]) <= 2 * evaluation.errorBound);
    const isLast = iterations >= maxIterations || improved.every((action, state) => action === rule[state]);
    if (isLast || (isStill && error <= targetError(options))) {
      const noise =
        CEILING_NOISES * largest(steps.map((step) => step.noise)) +
        Number.EPSILON * largest(Array.from(values, Math.abs));
      const epsilon = targetError(options, noise / (1 - discount) + (evaluation.roundingFloor ?? 0));
      return {
        ...{ values, errorBound, epsilon, iterations, converged: errorBound <= epsilon },
        ...lookups(model, rule, values),
        estimatedError: isProved ? undefined : error,
        warnings: isProved ? evaluation.warnings : [UNPROVED, ...evaluation.warnings],
      };
    }
    [rule, before] = [improved, values];
  }
}

function checkProblem(problem: IntervalProblem, options: SolveOptions): number {
  if (problem?.criterion !== "discounted") {
    const given = quote(problem?.criterion);
    throw new MdpError("unsupported", `Actions in an interval take the discounted criterion only, not ${given}.`);
  }
  requireOnly("A model with actions in an interval", problem, options, ["criterion", "discount"]);
  const { maxIterations = 1 } = options;
  if (!(maxIterations >= 1)) {
    throw new MdpError("invalid-problem", `The maxIterations is ${quote(maxIterations)}. It must be 1 or more.`);
  }
  return discountOf(problem);
}

/** The finite model with the rule's one action in each state. */
function chainOf<S>({ definition, space, states }: IntervalModel<S>, rule: Decisions): Model<S, number> {
  return defineModel<S, number>({
    states,
    actions: (state) => [rule[space.indexOf(state)]].filter((action) => action !== null),
    outcomes: (state, action) => definition.outcomes(state, action),
    reward: (state, action) => definition.reward?.(state, action) ?? 0,
    objective: definition.objective,
  });
}

function lookups<S>(
  { space }: IntervalModel<S>,
  rule: Decisions,
  values: Float64Array,
): Pick<IntervalSolution<S>, "action" | "value"> {
  const indexOf = (state: S): number => {
    if (space.indexOf(state) >= 0) return space.indexOf(state);
    throw new MdpError("invalid-problem", `The model has no state ${quote(nameOf(state))}.`);
  };
  return { action: (state) => rule[indexOf(state)], value: (state) => values[indexOf(state)] };
}
