/**
 * A rule's Laurent terms (10.2), each with a proved bound on its error.
 *
 * Let Rₙ be the largest residual of yₙ₋₁ + (I − P)yₙ = 0, with r on the right for n = 0, and T bound the expected time
 * to reach a chosen state of some closed class. The error eₙ has P*eₙ within Rₙ₊₁, and strays from that by no more than
 * is collected on the way to such a state, twice over: ‖eₙ‖ ≤ Rₙ₊₁ + 2T(Rₙ + ‖eₙ₋₁‖).
 */

import type { Rule, SparseRows, Work } from "@mdpkit/core";
import { withKernel } from "@mdpkit/kernel";
import { EvaluationEquations } from "../average/equations.js";
import { withPassingKernel } from "../average/passing-kernel.js";
import { ruleRows } from "../average/rule-rows.js";
import type { ChainClasses } from "../structure/classes.js";
import { Absorption } from "../total/absorption.js";
import { ROUND_UP } from "../wide/sizes.js";
import type { WideVector } from "../wide/wide-vector.js";

export interface ProvedTerms {
  /** y₋₁, y₀, … up to the order asked for. */
  readonly terms: readonly WideVector[];
  /** For each term: no entry is further than this from the exact one. */
  readonly errors: readonly number[];
  /** For each term: the same, but for a shift that is common to the states of a basin. It is far smaller. */
  readonly strays: readonly number[];
  /** The chosen state of each closed class is marked here. */
  readonly pins: Uint8Array;
  /** The T of the proof. */
  readonly mostSteps: number;
  /** For each state: the only closed class that it can reach, or −1. */
  readonly basinOf: Int32Array;
  /** States with the same number here have exactly the same gain. Those with −1 are not known to share theirs. */
  readonly gainGroups: Int32Array;
}

/** The terms of a rule, which may randomise, up to `order`, which is 0 or more. */
export function* provedLaurentTerms(rows: SparseRows, rule: Rule, order: number, threads?: number): Work<ProvedTerms> {
  const chain = ruleRows(rows, rule);
  const { terms, ...structure } = yield* withPassingKernel(chain, { threads }, function* (kernel) {
    const equations = new EvaluationEquations(chain, kernel);
    const { gain, relative } = yield* equations.solve(chain.rewards, 0);
    const terms = [gain, relative];
    while (terms.length < order + 3) {
      const last = terms[terms.length - 1];
      yield* equations.centre(last, 0);
      const charges = last.high.map((term) => -term);
      terms.push((yield* equations.solve(charges, 0)).relative);
    }
    const pins = mostVisited(equations.classes, yield* equations.stationary());
    const gainGroups = groupsOf(equations, rule.weights ? undefined : chain.rewards);
    return { terms, pins, basinOf: equations.basinOf, gainGroups };
  });
  const { taken, mostSteps } = yield* withKernel(rows, { threads }, (kernel) =>
    Absorption.of(kernel, kernel.chain(), rule, structure.pins),
  );
  const residuals = terms.map((term, k) => {
    const { values, errors } = taken.residuals(term, terms[k - 1], k === 1);
    return values.reduce((most, value, state) => Math.max(most, Math.abs(value) + errors[state]), 0);
  });
  const [errors, strays]: number[][] = [[], []];
  for (let k = 0; k < order + 2; k++) {
    const stray = 2 * mostSteps * (residuals[k] + (errors[k - 1] ?? 0)) * ROUND_UP;
    strays.push(Number.isNaN(stray) ? Infinity : stray);
    errors.push((residuals[k + 1] + strays[k]) * ROUND_UP);
  }
  return { terms: terms.slice(0, -1), errors, strays, mostSteps, ...structure };
}

/** Marks one state of each closed class. */
function mostVisited({ count, closed, starts, members }: ChainClasses, shares: Float64Array): Uint8Array {
  const pins = new Uint8Array(members.length);
  for (let component = 0; component < count; component++) {
    if (!closed[component]) continue;
    const own = members.subarray(starts[component], starts[component + 1]);
    pins[own.reduce((best, state) => (shares[state] > shares[best] ? state : best))] = 1;
  }
  return pins;
}

/** States share a gain if they can reach only one closed class, or only classes that always pay one same reward. */
function groupsOf({ classes, basinOf }: EvaluationEquations, rewards?: Float64Array): Int32Array {
  const { count, closed, starts, members } = classes;
  const groupOfReward = new Map<number, number>();
  const groups = new Int32Array(count).fill(-1);
  for (let component = 0; component < count; component++) {
    if (!closed[component]) continue;
    const own = members.subarray(starts[component], starts[component + 1]);
    const reward = rewards?.[own[0]];
    const isSteady = reward !== undefined && own.every((state) => rewards?.[state] === reward);
    if (isSteady && !groupOfReward.has(reward)) groupOfReward.set(reward, component);
    groups[component] = (isSteady ? groupOfReward.get(reward) : undefined) ?? component;
  }
  const isShared = new Set(groups.filter((group) => group >= 0)).size === 1;
  return basinOf.map((basin) => (isShared ? 0 : (groups[basin] ?? -1)));
}
