/**
 * A level above which no order is worth placing. Let q be a stock that all but surely covers the lead time and k periods
 * more. Whatever an order adds beyond q could be put off for those k periods, which saves nearly k periods' holding on
 * each unit and costs at most one more order. So the level is q and the units whose holding pays for an order, at the
 * best k. Unlike the economic batch, this holds for lumpy and seasonal demand too.
 */
import type { Demand } from "../demand/demand.js";
import type { Shop } from "./shop.js";

/** The shares of the saving on holding that may be given up to the risk of running short. */
const SHARES_RISKED = [0.5, 0.2, 0.05];
const MOST_PERIODS = 1e7;
/** The exponents at which Chernoff's bound is tried. */
const TILTS = Array.from({ length: 48 }, (_, i) => 8 / Math.SQRT2 ** i);

/** Infinite where holding is free and ordering is not. `penalty` is a further cost on each unit of unmet demand. */
export function highestLevel(shop: Shop, penalty: number): number {
  const { fixedCost, discount, leadTime, horizon, exposure } = shop;
  const holding = shop.holdingCost * discount ** leadTime + shop.unitCost * (1 - discount);
  const risk = holding / (holding + costOfShortage(shop) + penalty) || 0;
  const cover = coverOfPeriods(shop.sales.seasons);
  const levels = exposure.map(({ through }, season) => {
    if (discount * fixedCost === 0) return through.cover(risk);
    let level = horizon < Infinity ? cover(season, leadTime + horizon, 0) : Infinity;
    for (let k = 1; k <= MOST_PERIODS && holding > 0; k = Math.ceil(1.2 * k)) {
      const saving = holding * (discount < 1 ? (1 - discount ** k) / (1 - discount) : k);
      for (const share of SHARES_RISKED) {
        const stock = k === 1 ? through.cover(share * risk) : cover(season, leadTime + k, share * risk);
        level = Math.min(level, stock + (discount ** k * fixedCost) / ((1 - share) * saving));
      }
    }
    return level;
  });
  return Math.ceil(levels.reduce((a, b) => Math.max(a, b)));
}

/** The most that being one unit short can cost in a period. */
export function costOfShortage({ shortageCost, backlog, price, unitCost, stockoutCost }: Shop): number {
  return shortageCost + (backlog ? 0 : Math.max(0, price - unitCost)) + stockoutCost;
}

/** A stock that the demand of so many periods, from a season on, exceeds with no more than the risk. */
function coverOfPeriods(seasons: readonly Demand[]): (first: number, periods: number, risk: number) => number {
  const most = cyclicSums(seasons.map((demand) => demand.most));
  const logMoments = TILTS.map((tilt) => cyclicSums(seasons.map((demand) => demand.logMoment(tilt))));
  return (first, periods, risk) =>
    TILTS.reduce(
      (least, tilt, i) => Math.min(least, (logMoments[i](first, periods) - Math.log(risk)) / tilt),
      most(first, periods),
    );
}

/** Sums a run of figures that repeat. */
function cyclicSums(figures: readonly number[]): (first: number, count: number) => number {
  const { length } = figures;
  const sums = [0];
  for (const figure of figures) sums.push(sums[sums.length - 1] + figure);
  const before = (end: number): number => Math.floor(end / length) * sums[length] + sums[end % length];
  return (first, count) => before(first + count) - before(first);
}
