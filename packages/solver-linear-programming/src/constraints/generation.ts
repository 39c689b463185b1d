// Column generation (Dantzig and Wolfe): the constrained program, solved to rounding error. The master program mixes
// the policies found so far and prices the limits; policy iteration finds the best policy at those prices; when that
// is no better than the mixture, both are optimal. From an engine's basis this takes a round or two.
import type { Work } from "@mdpkit/core";
import type { Criterion } from "../criteria/criterion.js";
import { type Limit, lagrangian } from "./limits.js";
import { Master, type MasterSolution } from "./master.js";
import { type Column, levelOf, type Mixture, mixedLevel } from "./mixture.js";

/** Levels this close, for their size, may differ by rounding alone. Bounds give way by as much, so that prices are sane. */
const NOISE = 1e-12;
const LEAST_WEIGHT = 1e-13;
/** At first, a level counts as no smaller than this share of the largest that it could be. */
const LEAST_SCALE = 1e-6;
const FINEST_SCALE = 1e-150;
const MOST_ROUNDS = 5000;

export interface Goal {
  readonly criterion: Criterion;
  readonly initial: Float64Array;
  readonly rewards: Float64Array;
  readonly limits: readonly Limit[];
  /** For each choice: whether it may be taken. By default, all may. */
  readonly allowed?: Uint8Array;
}

export interface Optimum {
  /** Where not, the mixture comes as near as any, and the limits with a price are in conflict. */
  readonly isFeasible: boolean;
  readonly mixture: Mixture;
  readonly prices: readonly number[];
  readonly rounds: number;
}

export function* columnOf({ criterion, initial }: Goal, choices: Uint32Array): Work<Column> {
  return { choices, ...(yield* criterion.occupy({ choices }, initial)) };
}

/** The size of a level, against which rounding is measured. */
export function scaleOf(figures: Float64Array, column: Column, bound = 0, least = LEAST_SCALE): number {
  const sizes = figures.map(Math.abs);
  const steps = column.visits.reduce((sum, visit) => sum + visit);
  const largest = steps * sizes.reduce((a, b) => Math.max(a, b));
  return Math.max(Math.min(Math.abs(bound), largest), levelOf(column, sizes), least * largest) || Math.abs(bound) || 1;
}

/** How far a level of this size may miss its mark, when that is down to the digits that a user types. */
export function toleranceOf(scale: number): number {
  return Math.max(16 * NOISE * scale, Math.min(1e-9 * scale, 1e-7));
}

/**
 * A bound such as "lose nothing" can turn on chances of 1e-30, where the least give is worth a great deal. So while
 * the give is used and matters, the search is repeated at the size of the levels that it reached.
 */
export function* bestMixture(goal: Goal, seeds: readonly Column[]): Work<Optimum> {
  const { rewards, limits } = goal;
  const rewardScale = scaleOf(rewards, seeds[0]);
  let scales = limits.map(({ costs, bound }) => scaleOf(costs, seeds[0], bound));
  for (let [columns, rounds] = [seeds, 0]; ; ) {
    const found = yield* generate(goal, columns, [rewardScale, ...scales]);
    const { isFeasible, mixture, prices } = found;
    rounds += found.rounds;
    columns = mixture.map(({ column }) => column);
    const finer = limits.map(({ costs, bound }, k) => {
      const matters = prices[k] * (mixedLevel(mixture, costs) - bound) > toleranceOf(rewardScale);
      const scale = matters ? scaleOf(costs, columns[0], bound, FINEST_SCALE) : Infinity;
      return scale < scales[k] / 2 ? scale : scales[k];
    });
    if (!isFeasible || finer.every((scale, k) => scale === scales[k])) return { ...found, rounds };
    scales = finer;
  }
}

/** `scales` has the size of the reward, then that of each limit's level. */
function* generate(goal: Goal, seeds: readonly Column[], scales: readonly number[]): Work<Optimum> {
  const { criterion, rewards, limits, allowed } = goal;
  const measures = [rewards, ...limits.map(({ costs }) => costs)];
  const figuresOf = (column: Column): number[] => measures.map((figures, k) => levelOf(column, figures) / scales[k]);
  const pricesOf = ({ prices }: MasterSolution): number[] =>
    prices.map((price, k) => (price * scales[0]) / scales[k + 1]);
  const add = (master: Master, column: Column): void => {
    const [reward, ...costs] = figuresOf(column);
    master.add(reward, costs);
  };
  const masterOf = (columns: readonly Column[], give: number): Master => {
    const master = new Master(
      limits.map(({ bound }, k) => Math.max(-1e9, Math.min(bound / scales[k + 1], 1e9)) + give),
    );
    for (const column of columns) add(master, column);
    return master;
  };

  const pool = [...seeds];
  let [master, hasGivenWay] = [masterOf(pool, NOISE), false];
  for (let rounds = 1; ; rounds++) {
    const solution = master.solve();
    const [mixture, prices] = [mixtureOf(pool, solution), pricesOf(solution)];
    // Until the limits are met, only they count.
    const rewardWeight = solution.excess > 0 ? 0 : 1;
    const net = lagrangian(rewardWeight ? rewards : new Float64Array(rewards.length), limits, prices);
    const improve = function* ({ choices }: Column): Work<Column> {
      const better = yield* criterion.improve(net, choices, allowed);
      const known = pool.find((column) => column.choices.every((choice, state) => choice === better[state]));
      return known ?? (yield* columnOf(goal, better));
    };

    const found = yield* improve(mixture[0].column);
    const [now, before] = [figuresOf(found), figuresOf(mixture[0].column)];
    const terms = [rewardWeight, ...solution.prices.map((price) => -price)];
    const rise = terms.reduce((sum, term, k) => sum + term * (now[k] - before[k]), 0);
    const rounding = terms.reduce((sum, term, k) => sum + Number.EPSILON * Math.abs(term * now[k]), 0);
    if (rise > rounding && !pool.includes(found) && rounds < MOST_ROUNDS) {
      pool.push(found);
      add(master, found);
      continue;
    }
    if (solution.excess > 0) {
      const isSlight = (price: number, k: number): boolean =>
        price === 0 || solution.excess * scales[k + 1] <= toleranceOf(scales[k + 1]);
      if (hasGivenWay || !prices.every(isSlight)) return { isFeasible: false, mixture, prices, rounds };
      [master, hasGivenWay] = [masterOf(pool, 2 * NOISE + solution.excess), true];
      continue;
    }

    // What a policy does where it rarely or never goes does not show in its figures, but should be optimal too.
    const polished: Column[] = [];
    for (const { column } of mixture) {
      const better = column === mixture[0].column ? found : yield* improve(column);
      const figures = figuresOf(column);
      polished.push(figuresOf(better).every((figure, k) => Math.abs(figure - figures[k]) <= NOISE) ? better : column);
    }
    return { isFeasible: true, mixture: mixtureOf(polished, masterOf(polished, 0).solve()), prices, rounds };
  }
}

function mixtureOf(columns: readonly Column[], { weights }: MasterSolution): Mixture {
  return weights
    .filter(({ weight }) => weight >= LEAST_WEIGHT)
    .map(({ index, weight }) => ({ column: columns[index], weight }))
    .sort((a, b) => b.weight - a.weight);
}
