// Answers to application models, each by a method that mdpkit does not use for it.
import { poisson, sum } from "../models/kinds.js";
import { tabulate } from "../models/tabulate.js";
import { discountedValues, narrowed } from "./enclosures.js";

/** The chance of choosing the best: the largest, over the number k passed over, of k/n × (1/k + … + 1/(n − 1)). */
export function secretaryChance(candidates: number): number {
  let [best, tail] = [1 / candidates, 0];
  for (let passed = candidates - 1; passed >= 1; passed--) {
    tail += 1 / passed;
    best = Math.max(best, (passed / candidates) * tail);
  }
  return best;
}

export interface Arm {
  readonly rewards: readonly number[];
  readonly transitions: readonly (readonly number[])[];
}

/** A state's Gittins index is (1 − λ) times its value where one may at any time restart from it. */
export function gittinsIndex({ rewards, transitions }: Arm, home: number, discount: number): number {
  const rows = tabulate({
    stateCount: rewards.length,
    describe(state, table) {
      for (const from of [state, home]) {
        for (const [target, chance] of transitions[from].entries()) table.addOutcome(target, chance);
        table.endChoice(rewards[from]);
      }
    },
  });
  return (1 - discount) * narrowed(discountedValues(rows, new Float64Array(rewards.length), discount)).lower[home];
}

export interface Item {
  readonly meanDemand: number;
  readonly fixedCost: number;
  readonly holdingCost: number;
  readonly shortageCost: number;
}

/** The least average cost with Poisson demand and a backlog: every (s, S) rule within reach, by renewal theory. */
export function leastStockCost({ meanDemand, fixedCost, holdingCost, shortageCost }: Item): number {
  const demand = poisson(meanDemand);
  const reach = Math.ceil(demand.length + 2 * Math.sqrt((2 * fixedCost * meanDemand) / holdingCost));
  const costAt = (level: number): number =>
    sum(
      demand.map((chance, units) => chance * Math.max(holdingCost * (level - units), shortageCost * (units - level))),
    );
  const costs = Array.from({ length: 2 * reach + 1 }, (_, index) => costAt(index - reach));
  // The expected periods, between two orders, that start this far below S.
  const visits: number[] = [];
  for (let depth = 0; depth < reach; depth++) {
    const arrivals = sum(visits.map((periods, above) => periods * (demand[depth - above] ?? 0)));
    visits.push((depth === 0 ? 1 : arrivals) / (1 - demand[0]));
  }
  let best = Infinity;
  for (let top = reach; top < costs.length; top++) {
    for (let depth = 0, cost = fixedCost, periods = 0; depth < reach; depth++) {
      cost += visits[depth] * costs[top - depth];
      periods += visits[depth];
      best = Math.min(best, cost / periods);
    }
  }
  return best;
}
