import { listedStates, requireAtMost, type StateSpace } from "@mdpkit/core";
import type { Demand } from "../demand/demand.js";
import type { Shop } from "./shop.js";

/**
 * The stock at a review. With seasons, or lost sales and orders under way, it is an object: `season` counts from 1,
 * and `onOrder` has the next delivery first. Under a backlog, `stock` includes what is on order.
 */
export type InventoryState = number | { stock: number; season?: number; onOrder?: number[] };

/** The least and the most that the model lets stock and orders come to. */
export interface StockRange {
  readonly floor: number;
  readonly top: number;
}

/**
 * How stock moves and what it costs. States run season by season, with stock rising fastest, so every choice leads
 * to the state `base + max(0, height − demand)`.
 */
export interface Dynamics extends StockRange {
  readonly states: StateSpace<InventoryState>;
  readonly perSeason: number;
  /** Whether ordering is the same as paying for the order and starting from that much more stock. */
  readonly ordersRaiseStock: boolean;
  /** The length of all the rows, were every order offered, or a little more. */
  readonly fullSize: number;
  /** Stock and orders together. */
  position(state: number): number;
  leastOrder(state: number): number;
  demand(state: number): Demand;
  base(state: number, order: number): number;
  height(state: number, order: number): number;
  /** The period's expected cost less its revenue, without the order's own cost. */
  cost(state: number, order: number): number;
  /** The expected demand that is not met from stock. */
  unmet(state: number, order: number): number;
}

export const MOST_STATES = 400_000;
export const MOST_TRANSITIONS = 60_000_000;
export const LARGER_UNITS = "Count in larger units, such as cases, or set a capacity.";

export function orderCost({ fixedCost, unitCost }: Shop, order: number): number {
  return order === 0 ? 0 : fixedCost + unitCost * order;
}

/** Holding and shortage in a period that `before` precedes and `through` completes, met from `stock`. */
export function stockCost(shop: Shop, stock: number, before: Demand, through: Demand): number {
  const held = (shop.holdingAt === "period-end" ? through : before).leftover(stock);
  return (
    shop.holdingCost * held + shop.shortageCost * through.shortfall(stock) + shop.stockoutCost * through.atLeast(stock)
  );
}

/** Whether the floor is the model's own cut-off, and not a fact of the shop. */
export function floorIsCutOff({ backlog, maxBacklog }: Shop): boolean {
  return backlog && maxBacklog === undefined;
}

/**
 * Stock with no lead time (3.2), or with a backlog (3.5.2). Under a backlog only stock and orders together matter,
 * and an order is charged for the period in which it arrives.
 *
 * Backlog that falls past a cut-off floor is bought at the unit cost. That loses nothing where the floor orders.
 */
export function singleLevel(shop: Shop, { floor, top }: StockRange, mustOrderAtFloor: boolean): Dynamics {
  const { seasons } = shop.sales;
  const perSeason = top - floor + 1;
  const count = perSeason * seasons.length;
  const rowLength = Math.min(perSeason, longest(seasons));
  requireAtMost(count, MOST_STATES, "states", LARGER_UNITS);
  requireAtMost(count * rowLength, MOST_TRANSITIONS / 2, "transitions", LARGER_UNITS);
  const season = (state: number): number => Math.floor(state / perSeason);
  const position = (state: number): number => floor + (state % perSeason);
  const [costs, unmet] = [new Float64Array(count), new Float64Array(count)];
  const [cutOff, delay] = [floorIsCutOff(shop), shop.discount ** shop.leadTime];
  for (let state = 0; state < count; state++) {
    const [stock, demand, { before, through }] = [
      position(state),
      seasons[season(state)],
      shop.exposure[season(state)],
    ];
    const pastFloor = demand.shortfall(stock - floor);
    const revenue = shop.price * (cutOff ? demand.mean : demand.mean - pastFloor);
    const bought = cutOff ? shop.discount * shop.unitCost * pastFloor : 0;
    costs[state] = delay * stockCost(shop, stock, before, through) + bought - revenue;
    unmet[state] = Math.max(0, through.shortfall(stock) - before.shortfall(stock));
  }
  const named = (state: number): InventoryState =>
    seasons.length > 1 ? { season: season(state) + 1, stock: position(state) } : position(state);
  return {
    ...{ floor, top, perSeason, position },
    states: listedStates(Array.from(costs.keys(), named)),
    ordersRaiseStock: true,
    fullSize: (count * (perSeason + 1) * rowLength) / 2,
    leastOrder: (state) => (mustOrderAtFloor && state % perSeason === 0 ? 1 : 0),
    demand: (state) => seasons[season(state)],
    base: (state) => ((season(state) + 1) % seasons.length) * perSeason,
    height: (state, order) => (state % perSeason) + order,
    cost: (state, order) => costs[state + order],
    unmet: (state, order) => unmet[state + order],
  };
}

export function longest(seasons: readonly Demand[]): number {
  return seasons.reduce((most, { probabilities }) => Math.max(most, probabilities.length), 0);
}

/** The mean of `values` over the states that a choice leads to. */
export function expectedNext(dynamics: Dynamics, values: Float64Array, state: number, order: number): number {
  const demand = dynamics.demand(state);
  const { least, probabilities } = demand;
  const base = dynamics.base(state, order);
  const height = dynamics.height(state, order);
  let sum = demand.atLeast(height) * values[base];
  const end = Math.min(probabilities.length, height - least);
  for (let i = 0, next = base + height - least; i < end; i++, next--) sum += probabilities[i] * values[next];
  return sum;
}
