import { choicesTaken, type Rule } from "@mdpkit/core";
import type { Solved } from "./cut-offs.js";
import { lookahead } from "./lookahead.js";
import type { Shop } from "./shop.js";
import { ruleAt, startStates, visitCounter } from "./visits.js";

/** What the policy does in one period or season. With a lead time, stock includes what is on order. */
export interface OrderRule {
  /** From 1, where there are several. */
  readonly season?: number;
  /** Order at or below this stock; `null` where the policy never orders, or has no such point. */
  readonly reorderPoint: number | null;
  /** `null` where there is no one level. */
  readonly orderUpTo: number | null;
  /** The least and the most that orders raise the stock to; `null` where it never orders. */
  readonly levels: readonly [number, number] | null;
  /** Where the policy leaves the rule with some probability, as a fill rate may demand. */
  readonly exceptions?: readonly { readonly stock: number; readonly order: number; readonly probability: number }[];
}

interface Decision {
  readonly state: number;
  readonly stock: number;
  /** The likeliest first. */
  readonly orders: readonly { readonly order: number; readonly probability: number }[];
}

/** A state that is visited less often than this cannot show in the cost, and a solver may do anything there. */
const RARE = 1e-8;
const MOST_EXCEPTIONS = 2;

/** One rule for each period of a horizon, or else for each season. */
export function readRules(shop: Shop, solved: Solved): OrderRule[] {
  const { dynamics, solution } = solved;
  const { horizon, policy, constraints } = solution.problem;
  const seasons = shop.sales.seasons.length;
  const visits = visitCounter(solution);
  const firstSeason = Math.floor(startStates(solution)[0] / dynamics.perSeason);
  return Array.from({ length: horizon ?? seasons }, (_, step) => {
    const [epoch, season] = horizon ? [step + 1, (firstSeason + step) % seasons] : [1, step];
    const all = decisions(solved, ruleAt(solution, epoch), season);
    const visited = (): Decision[] => all.filter(({ state }) => visits(epoch)[state] > RARE);
    const ties = policy || constraints ? () => false : tieTest(shop, solved, epoch);

    const whole = fit(all, ties);
    const rule = isPlain(whole) && (!constraints || whole.levels) ? whole : fit(visited(), ties);
    return seasons > 1 ? { season: season + 1, ...rule } : rule;
  });
}

/** Whether the rule's figures say all that the policy does. */
export function isPlain({ reorderPoint, orderUpTo, levels }: OrderRule): boolean {
  return levels === null || (reorderPoint !== null && orderUpTo !== null);
}

/** An order that only the cut-off forces says nothing of the policy, unless it is one of several. */
function decisions({ dynamics, solution: { model } }: Solved, rule: Rule, season: number): Decision[] {
  const all = Array.from({ length: dynamics.perSeason }, (_, place) => {
    const state = season * dynamics.perSeason + place;
    const orders = choicesTaken(model, rule, state)
      .filter(({ probability }) => probability > RARE)
      .map(({ choice, probability }) => ({ order: model.action(state, choice) as number, probability }))
      .sort((a, b) => b.probability - a.probability);
    return { state, stock: dynamics.position(state), orders };
  });
  return dynamics.leastOrder(all[0].state) > 0 && all[1].orders[0].order === 0 ? all.slice(1) : all;
}

type Ties = (state: number, taken: number, other: number) => boolean;

function tieTest(shop: Shop, { dynamics, solution }: Solved, epoch: number): Ties {
  let ahead: ReturnType<typeof lookahead> | undefined;
  return (state, taken, other) => {
    ahead ??= lookahead(shop, dynamics, solution, epoch);
    return ahead.cost(state, other) <= ahead.cost(state, taken) + 4 * ahead.rounding;
  };
}

/** The (s, S) rule that the decisions follow, up to ties, or as much of one as they do. */
function fit(all: readonly Decision[], ties: Ties): OrderRule {
  const levels = all.flatMap(({ stock, orders }) =>
    orders.filter(({ order }) => order > 0).map(({ order }) => stock + order),
  );
  if (levels.length === 0) return { reorderPoint: null, orderUpTo: null, levels: null };
  const range = [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))] as const;
  const ordering = all.filter(({ orders }) => orders[0].order > 0);
  if (ordering.length === 0) return { reorderPoint: null, orderUpTo: null, levels: range };
  const orderUpTo = ordering[0].stock + ordering[0].orders[0].order;
  const highest = ordering.reduce((most, { stock }) => Math.max(most, stock), -Infinity);
  // Among ties, a solver may also order where waiting is as good.
  const firstWait = all.reduce(
    (least, { stock, orders }) => (orders[0].order ? least : Math.min(least, stock)),
    orderUpTo,
  );
  for (const reorderPoint of [highest, firstWait - 1].filter((point) => point < orderUpTo)) {
    const wanted = (stock: number): number => (stock <= reorderPoint ? orderUpTo - stock : 0);
    const follows = ({ state, stock, orders: [{ order }] }: Decision): boolean =>
      order === wanted(stock) || ties(state, order, wanted(stock));
    const exceptions = all.flatMap(({ stock, orders }) => orders.slice(1).map((taken) => ({ stock, ...taken })));
    if (exceptions.length > MOST_EXCEPTIONS || !all.every(follows)) continue;
    if (exceptions.length === 0) return { reorderPoint, orderUpTo, levels: [orderUpTo, orderUpTo] };
    return { reorderPoint, orderUpTo, levels: range, exceptions };
  }
  const hasPoint = all.every(({ stock, orders }) => orders.every(({ order }) => order > 0 === stock <= highest));
  return { reorderPoint: hasPoint ? highest : null, orderUpTo: null, levels: range };
}
