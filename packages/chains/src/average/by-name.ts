// A policy's chain, in the user's own states. A state with a single action may be left out of the policy.

import {
  complete,
  MdpError,
  type Model,
  type NamedRule,
  quote,
  type Rule,
  requireAtMost,
  resolvePolicy,
  type Work,
} from "@mdpkit/core";
import { type ChainClasses, chainClasses, classPeriods } from "../structure/classes.js";
import { EvaluationEquations } from "./equations.js";
import { evaluateGain } from "./evaluate.js";
import { withPassingKernel } from "./passing-kernel.js";
import { ruleRows } from "./rule-rows.js";

const MOST_MATRIX_STATES = 1000;
const MOST_ABSORPTION_FIGURES = 2e7;
const MOST_TERMS = 1000;

export interface CommunicatingClass<S> {
  readonly states: S[];
  /** Whether the chain stays once it has entered, so that the states are recurrent. */
  readonly closed: boolean;
  /** 0 for a lone state that is never returned to. */
  readonly period: number;
}

/** A closed class, and a probability for each state of the model, in state order. */
export interface ClassProbabilities<S> {
  readonly states: S[];
  readonly probabilities: Float64Array;
}

/** The classes of a policy's chain (A.2), in the order of their first states. */
export function communicatingClasses<S>(model: Model<S>, policy: NamedRule = {}): CommunicatingClass<S>[] {
  const classes = chainClasses(model, ruleOf(model, policy));
  const periods = classPeriods(classes);
  return [...new Set(classes.componentOf)].map((component) => ({
    states: statesOf(model, classes, component),
    closed: classes.closed[component] === 1,
    period: periods[component],
  }));
}

/** For each closed class: the long-run share of time in each state, once the chain is in that class (A.4). */
export function stationaryDistributions<S>(model: Model<S>, policy: NamedRule = {}): ClassProbabilities<S>[] {
  return withEquations(model, policy, function* (equations) {
    const shares = yield* equations.stationary();
    const { classes } = equations;
    return closedOnes(classes).map((component) => ({
      states: statesOf(model, classes, component),
      probabilities: shares.map((share, state) => (classes.componentOf[state] === component ? share : 0)),
    }));
  });
}

/** For each closed class: the chance, from each state, that the chain ends there. */
export function absorptionProbabilities<S>(model: Model<S>, policy: NamedRule = {}): ClassProbabilities<S>[] {
  return withEquations(model, policy, function* (equations) {
    const found: ClassProbabilities<S>[] = [];
    for (const component of closedOnes(equations.classes)) {
      const probabilities = yield* absorption(equations, component);
      found.push({ states: statesOf(model, equations.classes, component), probabilities });
    }
    return found;
  });
}

/** P*, row by row: the long-run share of time in each state, from each state (A.4). */
export function limitingMatrix(model: Model, policy: NamedRule = {}): Float64Array[] {
  const matrix = squareMatrix(model);
  return withEquations(model, policy, function* (equations) {
    const shares = yield* equations.stationary();
    for (const component of closedOnes(equations.classes)) {
      const chances = yield* absorption(equations, component);
      for (const to of membersOf(equations.classes, component)) {
        for (const [from, row] of matrix.entries()) row[to] = chances[from] * shares[to];
      }
    }
    return matrix;
  });
}

/** H = (I − P + P*)⁻¹ − P*, row by row: the visits to each state beyond its long-run share, from each state (A.5). */
export function deviationMatrix(model: Model, policy: NamedRule = {}): Float64Array[] {
  const matrix = squareMatrix(model);
  return withEquations(model, policy, function* (equations) {
    for (let to = 0; to < matrix.length; to++) {
      const visit = new Float64Array(matrix.length).fill(1, to, to + 1);
      const { relative } = yield* equations.solve(visit, 1e-20);
      yield* equations.centre(relative, 1e-16);
      for (const [from, row] of matrix.entries()) row[to] = relative.high[from];
    }
    return matrix;
  });
}

/** y₋₁, y₀, … up to `order`: the gain, the bias, and the later terms of the value as the discount nears 1 (8.2.2). */
export function laurentTerms(model: Model, policy: NamedRule = {}, order = 0): Float64Array[] {
  if (!Number.isInteger(order) || order < -1 || order > MOST_TERMS) {
    const advice = `It must be a whole number from -1 to ${MOST_TERMS}.`;
    throw new MdpError("invalid-problem", `The order is ${quote(order)}. ${advice}`);
  }
  return complete(evaluateGain(model, ruleOf(model, policy), { order })).terms.slice(0, order + 2);
}

function ruleOf(model: Model, policy: NamedRule): Rule {
  if (model.time !== "discrete" || model.epochs) {
    throw new MdpError(
      "unsupported",
      "A policy's chain needs a model in discrete time whose data do not vary by epoch.",
    );
  }
  if (Array.isArray(policy)) {
    throw new MdpError("invalid-problem", "The policy is a list. Give one rule, with an action for each state.");
  }
  return resolvePolicy(model, policy).ruleAt(1);
}

function withEquations<T>(model: Model, policy: NamedRule, body: (equations: EvaluationEquations) => Work<T>): T {
  const chain = ruleRows(model, ruleOf(model, policy));
  return complete(withPassingKernel(chain, {}, (kernel) => body(new EvaluationEquations(chain, kernel))));
}

function* absorption(equations: EvaluationEquations, component: number): Work<Float64Array> {
  const isInside = Float64Array.from(equations.basinOf, (basin) => (basin === component ? 1 : 0));
  return (yield* equations.limit(isInside, 0)).high;
}

function closedOnes({ componentOf, closed, closedCount }: ChainClasses): number[] {
  const advice = "That is a figure for each state and closed class. Ask for a gain, which is one for each state.";
  requireAtMost(closedCount * componentOf.length, MOST_ABSORPTION_FIGURES, "probabilities", advice);
  return [...new Set(componentOf.filter((component) => closed[component] === 1))];
}

function membersOf({ members, starts }: ChainClasses, component: number): Uint32Array {
  return members.slice(starts[component], starts[component + 1]).sort();
}

function statesOf<S>(model: Model<S>, classes: ChainClasses, component: number): S[] {
  return Array.from(membersOf(classes, component), (state) => model.state(state));
}

function squareMatrix({ stateCount }: Model): Float64Array[] {
  const advice = "Use stationaryDistributions, absorptionProbabilities or laurentTerms, which stay sparse.";
  requireAtMost(stateCount, MOST_MATRIX_STATES, "states in a full matrix", advice);
  return Array.from({ length: stateCount }, () => new Float64Array(stateCount));
}
