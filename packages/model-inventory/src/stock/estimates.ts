import { parameterError } from "@mdpkit/core";
import type { StockRange } from "./dynamics.js";
import { costOfShortage, highestLevel } from "./highest-level.js";
import type { Shop } from "./shop.js";

/** For each season: the stock that a single period calls for, and a likely level to order up to. */
export function roughLevels(shop: Shop): { safe: number; usual: number }[] {
  const holding = carryingCost(shop);

  const risk = Math.min(holding / (holding + costOfShortage(shop)) || 0, 0.5, (1 - (shop.fillRate ?? -1)) / 2);
  const batch = economicBatch(shop);
  return shop.exposure.map(({ before, through }) => {
    const safe = through.cover(risk);
    return { safe, usual: Math.max(safe, Math.round(before.mean + batch)) };
  });
}

/** A first range of stock. With steady demand the best backlog is a known share of a batch. The solve checks both ends. */
export function firstRange(shop: Shop): StockRange {
  const { capacity = Infinity, shortageCost, startStock, fillRate, meanDemand } = shop;
  const holding = carryingCost(shop);
  // A generous guess at the charge on unmet demand that the fill rate comes to.
  const cycle = Math.max(1, economicBatch(shop) / meanDemand || 0);
  const penalty = fillRate === undefined || holding === 0 ? 0 : (holding * cycle) / (1 - fillRate);
  const needed = Math.max(highestLevel(shop, penalty) + 2, startStock);
  // A capacity that is near enough is kept whole, so that the table has every stock that can occur.
  const top = capacity <= 2 * needed || (capacity <= 500 && shop.leadTime === 0) ? capacity : needed;
  if (top === Infinity) {
    throw parameterError("holdingCost", "is 0, so larger orders are always better. Give a cost above 0, or a capacity");
  }
  if (!shop.backlog || shop.maxBacklog !== undefined) return { floor: 0 - (shop.maxBacklog ?? 0), top };
  const owed = Math.sqrt((2 * shop.fixedCost * shop.meanDemand * holding) / (shortageCost * (shortageCost + holding)));
  return { floor: Math.min(startStock, 0) - 2 - (shortageCost > 0 ? Math.ceil(1.5 * owed) : 0), top };
}

/** Holding a unit for a period, with the interest on its cost. */
function carryingCost({ holdingCost, unitCost, discount }: Shop): number {
  return holdingCost + unitCost * (1 - discount);
}

/** No order need cover more than the horizon's demand. */
function economicBatch(shop: Shop): number {
  if (shop.fixedCost === 0 || shop.meanDemand === 0) return 0;
  const most = shop.sales.seasons.reduce((largest, demand) => Math.max(largest, demand.most), 0);
  return Math.min(Math.sqrt((2 * shop.fixedCost * shop.meanDemand) / carryingCost(shop)), shop.horizon * most);
}
