import fc from "fast-check";
import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveInventory } from "../src/index.js";

const DISCOUNT = 0.95;
const lump = ({ units, chance }) => [1 - chance, ...Array(units - 1).fill(0), chance].join();

/** Value iteration on stocks far wider than any policy uses. Demand is `units` with a `chance`, or else nothing. */
function leastCost(seasons, { backlog, fixedCost, shortageCost, unitCost = 0 }) {
  const [floor, top] = [backlog ? -300 : 0, 300];
  let values = new Float64Array(top - floor + 1);
  for (let period = 520; period >= 0; period--) {
    const { units, chance } = seasons[period % seasons.length];
    const ending = (stock) => Math.max(stock, -shortageCost * stock) + DISCOUNT * values[Math.max(0, stock - floor)];
    const next = values.slice();
    for (let stock = top, best = Infinity; stock >= floor; stock--) {
      const waiting = (1 - chance) * ending(stock) + chance * ending(stock - units);
      next[stock - floor] = Math.min(waiting, fixedCost + best - unitCost * stock);
      best = Math.min(best, waiting + unitCost * stock);
    }
    values = next;
  }
  return values[-floor];
}

async function expectBest(seasons, given) {
  const report = await solveInventory(solve, { ...given, demand: seasons.map(lump).join(";") }, { discount: DISCOUNT });
  expect(report.objective).toBeCloseTo(leastCost(seasons, given), 5);
}

test("a rare large demand is stocked for, though it is more than an economic batch", async () => {
  await expectBest([{ units: 60, chance: 0.1 }], { backlog: true, fixedCost: 64, shortageCost: 9 });
});

test("with no care for the future, an order that comes later is never placed", async () => {
  const report = await solveInventory(solve, { demand: "1/2,1/2", leadTime: 1 }, { discount: 0 });
  expect(report).toMatchObject({ objective: expect.closeTo(4.5, 9), details: { reorderPoint: null } });
});

test("one order covers a short peak, though the year's mean demand is small", async () => {
  const seasons = Array.from({ length: 13 }, (_, season) => ({ units: 100, chance: season < 2 ? 1 : 0 }));
  await expectBest(seasons, { backlog: false, fixedCost: 110, shortageCost: 9 });
});

test("the range of stock holds the best policy for random lumpy and seasonal demand", async () => {
  const season = fc.record({ units: fc.integer({ min: 1, max: 40 }), chance: fc.constantFrom(0, 0.125, 0.25, 1) });
  const shop = fc.record({
    backlog: fc.boolean(),
    fixedCost: fc.constantFrom(0, 10, 45, 150),
    shortageCost: fc.integer({ min: 2, max: 12 }),
    unitCost: fc.nat(2),
  });
  const property = fc.asyncProperty(fc.array(season, { minLength: 1, maxLength: 4 }), shop, expectBest);
  await fc.assert(property, { seed: 32, numRuns: 40 });
}, 60_000);

test.each([
  [{ fillRate: 0.9 }, {}],
  [{ shortageCost: 0 }, { constraints: [{ cost: "unmet", max: 0.1 }] }],
])("a target beyond the first range of stock is met: %o %o", async (given, problem) => {
  // Demand is 20 once in 20 periods. A stock of 18 misses a tenth of it, and is held for the other 19.
  const demand = lump({ units: 20, chance: 0.05 });
  const report = await solveInventory(solve, { ...given, demand, fixedCost: 0 }, problem);
  expect(report.objective).toBeCloseTo(18 * 0.95, 6);
});
