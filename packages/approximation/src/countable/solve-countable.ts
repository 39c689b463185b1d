import { breathe, limits, MdpError, quote, requireAtMost, type Solve, type SolveOptions } from "@mdpkit/core";
import { discountOf, largest, requireOnly } from "../checks.js";
import { bracket } from "./bracket.js";
import { envelopeOf } from "./envelope.js";
import { estimator } from "./estimate.js";
import type { Truncated } from "./truncate.js";
import type { CountableDefinition, CountableOptions, CountableProblem, CountableSolution } from "./types.js";

const FIRST_SIZE = 16;
const MOST_STATES = 2 ** 17;

/** Solves a model on the states 0, 1, 2, …, doubling the states kept until those asked about are pinned down. */
export async function solveCountable<A>(
  solve: Solve,
  definition: CountableDefinition<A>,
  problem: CountableProblem,
  { states = [0], maxStates = MOST_STATES, ...options }: CountableOptions = {},
): Promise<CountableSolution<A>> {
  const asked = checkStates([...states], maxStates);
  const solveFirst = methodFor(solve, definition, problem, asked, options);
  let best: Truncated<A> | undefined;
  let size = Math.min(Math.max(FIRST_SIZE, 2 * (largest(asked) + 1)), maxStates);
  for (; ; size = Math.min(2 * size, maxStates)) {
    await breathe(options.signal);
    const latest = await solveFirst(size);
    // Where a further cut widens the bracket, rounding among the large values there has taken over.
    if (!latest || (best && latest.errorBound > 2 * best.errorBound)) break;
    if (!best || latest.errorBound <= best.errorBound) best = latest;
    if (isDone(best) || size === maxStates) break;
  }
  if (!best) throw new MdpError("invalid-model", `The weight is beyond ${limits.magnitude} by state ${size}.`);
  return present(best, asked, size === maxStates);
}

function isDone({ estimate, errorBound, epsilon }: Truncated<unknown>): boolean {
  return estimate ? estimate.settled : errorBound <= epsilon;
}

function checkStates(asked: number[], maxStates: number): number[] {
  const refuse = (message: string): never => {
    throw new MdpError("invalid-problem", message);
  };
  if (!(Number.isInteger(maxStates) && maxStates >= 1)) {
    refuse(`The maxStates is ${quote(maxStates)}. It must be a whole number, 1 or more.`);
  }
  requireAtMost(maxStates, limits.states - 1, "states", "Lower maxStates.");
  if (asked.length === 0) refuse("There are no states to pin down. List at least one.");
  for (const state of asked) {
    if (!(Number.isInteger(state) && state >= 0))
      refuse(`There is no state ${quote(state)}. The states are 0, 1, 2, ….`);
    requireAtMost(state + 1, maxStates, "states", "Raise maxStates.");
  }
  return asked;
}

function methodFor<A>(
  solve: Solve,
  definition: CountableDefinition<A>,
  problem: CountableProblem,
  asked: readonly number[],
  options: SolveOptions,
): (size: number) => Promise<Truncated<A> | undefined> {
  if (typeof definition?.actions !== "function" || typeof definition.outcomes !== "function") {
    throw new MdpError("invalid-model", "A countable model needs the functions `actions` and `outcomes`.");
  }
  if (problem?.criterion === "average") {
    requireOnly("A countable model under the average criterion", problem, options, ["criterion"]);
    return estimator(solve, definition, asked, options);
  }
  if (problem?.criterion !== "discounted") {
    const given = quote(problem?.criterion);
    throw new MdpError("unsupported", `A countable model takes the discounted or average criterion, not ${given}.`);
  }
  requireOnly("A countable model", problem, options, ["criterion", "discount"]);
  const discount = discountOf(problem);
  const posed = { solve, definition, discount, asked, options, envelope: envelopeOf(definition.bounds, discount) };
  return (size) => bracket(posed, size);
}

function present<A>(found: Truncated<A>, asked: readonly number[], isAtLimit: boolean): CountableSolution<A> {
  const { actions, values, lower, upper, errorBound, epsilon, estimate } = found;
  const positions = new Map(asked.map((state, position) => [state, position]));
  const positionOf = (state: number): number => {
    const position = positions.get(state);
    if (position !== undefined) return position;
    throw new MdpError("invalid-problem", `State ${quote(state)} was not asked about. Add it to \`states\`.`);
  };
  const advice = isAtLimit ? "Raise maxStates" : "Rounding prevents more: use a weight that grows more slowly";
  const unfinished = `With ${actions.length} states kept, the answer is not yet within ${epsilon}. ${advice}, or allow a larger epsilon.`;
  return {
    ...{ states: asked, actions, keptStates: actions.length, errorBound, epsilon, estimate },
    converged: errorBound <= epsilon,
    warnings: [...new Set(found.warnings), ...(isDone(found) ? [] : [unfinished])],
    value: (state) => values[positionOf(state)],
    bounds: (state) => ({ lower: lower[positionOf(state)], upper: upper[positionOf(state)] }),
    action: (state) => actions[asked[positionOf(state)]],
  };
}
