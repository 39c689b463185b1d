import { type ChainClasses, chainClasses } from "@mdpkit/chains";
import { choicesTaken, type Model, type Rule, type SparseRows, type Work } from "@mdpkit/core";
import { breadthFirst, type Kernel } from "@mdpkit/kernel";
import type { Occupation } from "./criterion.js";

/** Visits are kept within this and its inverse, so that they neither vanish nor overflow. */
const LEAST_VISITS = 1e-200;
/** A discount that stands in for the long run, in telling which states are common. */
const NEARLY_ONE = 1 - 1e-7;

/** For each choice: its share of its state's visits. */
export function frequenciesOf(rows: SparseRows, { choices, weights }: Rule, visits: Float64Array): Float64Array {
  const frequencies = new Float64Array(rows.rewards.length);
  for (const [state, visit] of visits.entries()) {
    if (!weights) frequencies[choices[state]] = visit;
    else
      for (let c = rows.stateOffsets[state]; c < rows.stateOffsets[state + 1]; c++) frequencies[c] = visit * weights[c];
  }
  return frequencies;
}

/** α(I − λP)⁻¹, which sums to 1/(1 − λ) (6.9.2). */
export function* discountedOccupation(
  kernel: Kernel,
  rule: Rule,
  initial: Float64Array,
  discount: number,
): Work<Occupation> {
  const reached = reachedFrom(chainClasses(kernel.rows, rule), initial);
  const visits = within(reached, yield* expectedVisits(kernel, rule, initial, discount));
  const total = (1 - discount) * visits.reduce((sum, visit) => sum + visit);
  return { visits: visits.map((visit) => visit / total) };
}

/** αP*: each closed class's stationary distribution, times the chance of ending there (A.4). */
export function* longRunOccupation(kernel: Kernel, rule: Rule, initial: Float64Array): Work<Required<Occupation>> {
  const classes = chainClasses(kernel.rows, rule);
  const { componentOf, closed, count } = classes;
  const reached = reachedFrom(classes, initial);
  const recurrent = reached.map((flag, state) => flag & closed[componentOf[state]]);
  const transient = reached.map((flag, state) => flag - recurrent[state]);
  const sumByClass = (figures: Float64Array): Float64Array => {
    const sums = new Float64Array(count);
    for (const [state, figure] of figures.entries()) sums[componentOf[state]] += recurrent[state] * figure;
    return sums;
  };

  const passages = within(transient, yield* expectedVisits(kernel, rule, initial, 1, transient));
  const arrivals = stepForward(kernel.rows, rule, passages).map((flow, state) => flow + initial[state]);
  const chances = sumByClass(within(recurrent, arrivals));
  const certainty = chances.reduce((sum, chance) => sum + chance);

  // A distribution is in proportion to the visits between returns to one state, best a common one.
  const rough = yield* expectedVisits(kernel, rule, Float64Array.from(recurrent), NEARLY_ONE, recurrent);
  const hubs = new Int32Array(count).fill(-1);
  for (const [state, component] of componentOf.entries()) {
    if (recurrent[state] && !(rough[state] <= rough[hubs[component]])) hubs[component] = state;
  }
  const atHub = initial.map((_, state) => (hubs[componentOf[state]] === state ? 1 : 0));
  const away = recurrent.map((flag, state) => flag - atHub[state]);
  const between = yield* expectedVisits(kernel, rule, stepForward(kernel.rows, rule, atHub), 1, away);
  const tours = within(
    recurrent,
    between.map((visit, state) => atHub[state] || visit),
  );
  const lengths = sumByClass(tours);
  const shares = tours.map((visit, state) => (visit / lengths[componentOf[state]]) * chances[componentOf[state]]);
  return {
    visits: within(
      recurrent,
      shares.map((share) => share / certainty),
    ),
    passages,
  };
}

/** The discounted visits to each state, from `start` until the first step outside `among`. */
function* expectedVisits(
  kernel: Kernel,
  rule: Rule,
  start: Float64Array,
  discount: number,
  among?: Uint8Array,
): Work<Float64Array> {
  const visits = start.map((chance, state) => chance * (among?.[state] ?? 1));
  if (among && !among.includes(1)) return visits;
  const chain = kernel.chain(rule);
  try {
    const held = among?.map((flag) => 1 - flag);
    yield* chain.system(discount, held).solve(visits, visits, { transposed: true });
    return visits;
  } finally {
    chain.close();
  }
}

/** xP. */
function stepForward(rows: SparseRows, rule: Rule, from: Float64Array): Float64Array {
  const next = new Float64Array(from.length);
  for (const [state, mass] of from.entries()) {
    if (mass === 0) continue;
    for (const { choice, probability } of choicesTaken(rows as Model, rule, state)) {
      for (let t = rows.choiceOffsets[choice]; t < rows.choiceOffsets[choice + 1]; t++) {
        next[rows.targets[t]] += mass * probability * rows.probabilities[t];
      }
    }
  }
  return next;
}

function reachedFrom({ graph }: ChainClasses, initial: Float64Array): Uint8Array {
  const reached = new Uint8Array(initial.length);
  const starts = [...initial.keys()].filter((state) => initial[state] > 0);
  for (const state of breadthFirst(graph, starts)) reached[state] = 1;
  return reached;
}

/** The graph, not rounding, says where visits are above 0. */
function within(support: Uint8Array, visits: Float64Array): Float64Array {
  return visits.map((visit, state) => support[state] && Math.min(Math.max(visit || 0, LEAST_VISITS), 1 / LEAST_VISITS));
}
