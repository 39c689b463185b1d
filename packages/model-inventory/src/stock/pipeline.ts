import { listedStates, requireAtMost } from "@mdpkit/core";
import { Demand } from "../demand/demand.js";
import { type Dynamics, type InventoryState, longest, MOST_STATES, stockCost } from "./dynamics.js";
import type { Shop } from "./shop.js";

const MOST_WORK = 600_000_000;
const ADVICE =
  "With lost sales, every order under way is part of the state. Use a backlog, which handles any lead time, " +
  "or count in longer periods or larger units.";

/** Lost sales with a lead time: the state is the stock on hand and each order still under way. */
export function pipeline(shop: Shop, top: number): Dynamics {
  const { leadTime, price } = shop;
  const { seasons } = shop.sales;
  const perSeason = waysToShare(top, leadTime);
  const rowLength = Math.min(longest(seasons), Math.ceil(top / (leadTime + 2)) + 1);
  const fullSize = seasons.length * waysToShare(top, leadTime + 1) * rowLength;
  requireAtMost(perSeason * seasons.length, MOST_STATES, "states", ADVICE);
  requireAtMost(fullSize, MOST_WORK, "transitions", ADVICE);

  // A queue is a list of orders under way. Its states, from no stock upwards, begin at its offset.
  const queues = listQueues(top, leadTime - 1);
  const places = new Map(queues.map((queue, place) => [queue.join(), place]));
  const movedOn = queues.map((queue) => places.get([...queue, 0].slice(1).join()) as number);
  const offsets: number[] = [];
  const [queueOf, stocks, positions] = [0, 0, 0].map(() => new Int32Array(perSeason));
  let filled = 0;
  for (const [place, queue] of queues.entries()) {
    offsets.push(filled);
    const coming = queue.reduce((sum, order) => sum + order, 0);
    for (let stock = 0; stock + coming <= top; stock++, filled++) {
      [queueOf[filled], stocks[filled], positions[filled]] = [place, stock, stock + coming];
    }
  }

  const season = (state: number): number => Math.floor(state / perSeason);
  const stock = (state: number): number => stocks[state % perSeason];
  const unmet = (state: number): number => seasons[season(state)].shortfall(stock(state));
  const none = new Demand(0, [1]);
  const costs = Float64Array.from({ length: perSeason * seasons.length }, (_, state) => {
    const demand = seasons[season(state)];
    return stockCost(shop, stock(state), none, demand) - price * (demand.mean - unmet(state));
  });
  const named = (state: number): InventoryState =>
    leadTime === 1 && seasons.length === 1
      ? stock(state)
      : {
          ...(seasons.length > 1 && { season: season(state) + 1 }),
          ...(leadTime > 1 && { onOrder: queues[queueOf[state % perSeason]] }),
          stock: stock(state),
        };
  return {
    ...{ floor: 0, top, perSeason, fullSize, unmet, height: stock },
    states: listedStates(Array.from(costs.keys(), named)),
    ordersRaiseStock: false,
    position: (state) => positions[state % perSeason],
    leastOrder: () => 0,
    demand: (state) => seasons[season(state)],
    cost: (state) => costs[state],
    base: (state, order) => {
      const place = queueOf[state % perSeason];
      const within = leadTime === 1 ? order : offsets[movedOn[place] + order] + queues[place][0];
      return ((season(state) + 1) % seasons.length) * perSeason + within;
    },
  };
}

/** The lists of `parts` whole numbers that sum to `total` or less. */
function waysToShare(total: number, parts: number): number {
  let ways = 1;
  for (let part = 1; part <= parts; part++) ways = (ways * (total + part)) / part;
  return Math.round(ways);
}

/** Those lists, with the last number rising fastest. */
function listQueues(total: number, parts: number): number[][] {
  if (parts === 0) return [[]];
  return Array.from({ length: total + 1 }, (_, first) =>
    listQueues(total - first, parts - 1).map((rest) => [first, ...rest]),
  ).flat();
}
