// Where actions tie at the optimal prices, as they do in whole ranges of stock levels, a mixture may randomise in many
// states. A vertex of the program takes one extra action at most for each limit (corollary 8.9.7). Among the optimal
// solutions that use the same actions, the best for a reward that has no ties is such a vertex.
import type { Rule, SparseRows, Work } from "@mdpkit/core";
import { bestMixture, columnOf, type Goal, type Optimum } from "./generation.js";
import { type Column, stationaryRule } from "./mixture.js";

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A rule that randomises less, if there is one to be had. The caller must check that it attains the optimum. */
export function* simplerRule(
  goal: Goal,
  rows: SparseRows,
  rule: Rule,
  { mixture, prices }: Optimum,
): Work<Rule | undefined> {
  const binding = goal.limits.filter((_, k) => prices[k] > 0);
  if (!rule.weights || extraActions(rule) <= binding.length) return undefined;
  const allowed = Uint8Array.from(rule.weights, (weight) => (weight > 0 ? 1 : 0));
  // These actions are all optimal at the prices, so holding the binding limits at their bounds holds the objective.
  const floors = binding.map(({ costs, bound }) => ({ costs: costs.map((cost) => -cost), bound: -bound }));
  const rewards = rule.weights.map((weight, choice) => (weight > 0 && weight < 1 ? scatter(choice) : 0));
  const seeds: Column[] = [];
  for (const { column } of mixture) {
    seeds.push(
      yield* columnOf(
        goal,
        column.choices.map((c, state) => (allowed[c] ? c : rule.choices[state])),
      ),
    );
  }
  const vertex = yield* bestMixture({ ...goal, rewards, allowed, limits: [...goal.limits, ...floors] }, seeds);
  const simpler = stationaryRule(rows, vertex.mixture);
  return vertex.isFeasible && extraActions(simpler) < extraActions(rule) ? simpler : undefined;
}

function extraActions({ choices, weights }: Rule): number {
  return weights ? weights.filter((weight) => weight > 0).length - choices.length : 0;
}

/** A number from 0 to 1, with no pattern that a model could share. */
function scatter(choice: number): number {
  return (Math.sqrt(choice + 2) * 1e3 * GOLDEN_RATIO) % 1;
}
