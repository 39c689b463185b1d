import { createRegistry, defineModel } from "@mdpkit/core";
import { resultJson } from "@mdpkit/formats";
import { backwardInduction } from "@mdpkit/solver-backward-induction";
import { expectCase, loadCase } from "@mdpkit/testing";
import fc from "fast-check";
import { buildModel, solve } from "mdpkit";
import { describe, expect, test } from "vitest";
import { solveInventory, solvePricing } from "../src/index.js";

const book = { demand: "1/4,1/2,1/4", capacity: 3, price: 8, fixedCost: 4, unitCost: 2, holdingAt: "after-delivery" };

function poissonLaw(mean) {
  const law = [Math.exp(-mean)];
  for (let k = 1; k < mean + 12 * Math.sqrt(mean) + 20; k++) law.push((law[k - 1] * mean) / k);
  return law;
}

/** The long-run cost of an (s, S) rule under a backlog, by the renewal-reward theorem. */
function renewalCost(law, exposure, { fixedCost, holdingCost, shortageCost }) {
  const costs = new Map();
  const periodCost = (y) => {
    if (!costs.has(y))
      costs.set(
        y,
        exposure.reduce((sum, p, d) => sum + p * (y > d ? holdingCost * (y - d) : shortageCost * (d - y)), 0),
      );
    return costs.get(y);
  };
  const visits = [1 / (1 - law[0])];
  return (s, S) => {
    for (let j = visits.length; j < S - s; j++)
      visits.push(visits.reduce((sum, m, i) => sum + m * (law[j - i] ?? 0), 0) * visits[0]);
    const cycle = visits.slice(0, S - s);
    return cycle.reduce((sum, m, j) => sum + m * periodCost(S - j), fixedCost) / cycle.reduce((a, b) => a + b);
  };
}

describe("published figures", () => {
  test.each([
    [{ demand: "poisson:10", shortageCost: 9, fixedCost: 64 }, 35.021555, 6, 40],
    [{ demand: "poisson:6", shortageCost: 4, fixedCost: 5 }, 8.034112, 4, 10],
  ])("the best (s, S) rule for %o", async (given, cost, reorderPoint, orderUpTo) => {
    const report = await solveInventory(solve, { ...given, backlog: true, holdingCost: 1 }, { criterion: "average" });
    expect(report.objective).toBeCloseTo(cost, 6);
    expect(report).toMatchObject({
      details: { reorderPoint, orderUpTo },
      converged: true,
      needsTable: false,
      warnings: [],
    });
    expect(report.summary).toBe(
      `When stock is ${reorderPoint} or less, order up to ${orderUpTo}. That costs ${cost.toFixed(2)} a period.`,
    );
  });

  const backlog = {
    demand: book.demand,
    backlog: true,
    maxBacklog: 6,
    capacity: 4,
    fixedCost: 4,
    unitCost: 2,
    shortageCost: 6,
  };
  test.each([
    ["4.6.1-inventory", book],
    ["4.6.1-inventory-two-months", book],
    ["3.5.2-inventory-backlog", backlog],
  ])("%s, with one solver", async (name, given) => {
    const found = loadCase(name);
    const { solution } = await solveInventory(createRegistry([backwardInduction()]).solve, given, found.problem);
    expectCase(resultJson(solution), found);
  });

  test("each month of 4.6.1 has its rule", async () => {
    const { details, summary } = await solveInventory(solve, book, { horizon: 3 });
    expect(details.periods.map((rule) => rule.orderUpTo)).toEqual([3, 2, null]);
    expect(summary).toContain("In period 3, order nothing. That earns 4.19 over 3 periods.");
  });

  test("a fill rate randomises, as in 1.2", async () => {
    expect((await solveInventory(solve, book)).objective).toBeCloseTo(97 / 44, 8);
    const report = await solveInventory(solve, { ...book, fillRate: 0.975 });
    expect(report.objective).toBeCloseTo(loadCase("1.2-inventory-service-constraint").expect.objective, 6);
    expect(report.solution.policy["1"]["2"]).toBeCloseTo(12 / 17, 6);
    expect(report.details.fillRate).toBeCloseTo(0.975, 8);
    expect(report.summary).toContain(
      "stock is 1 or less, order up to 3; at exactly 1, order nothing instead 29.41% of the time",
    );
    // Always ordering at 0 and 1 loses no sale, and earns -5, -3, 6 and 5 at stocks whose shares are 2, 7, 8 and 3 twentieths.
    expect(report.details.simpleRule).toMatchObject({ reorderPoint: 1, orderUpTo: 3, fillRate: 1 });
    expect(report.details.simpleRule.objective).toBeCloseTo((-5 * 2 - 3 * 7 + 6 * 8 + 5 * 3) / 20, 9);
  });

  test("the ironing boards of 8.7.1, whose holding cost has a constant 0.01", async () => {
    const weights = [573, 53, 2, 1, 1, ...Array(5).fill(0.00063)];
    const demand = weights.map((weight) => weight / 630.00315).join();
    const costs = { price: 30, fixedCost: 1, unitCost: 10, holdingCost: 0.01, stockoutCost: 300 };
    const report = await solveInventory(solve, { ...book, ...costs, demand, capacity: 9 });
    expect(report.objective - 0.01).toBeCloseTo(loadCase("8.7.1-ironing-board-inventory").expect.gain["0"], 6);
    expect(report.details).toMatchObject({ reorderPoint: 4, orderUpTo: 8 });
  });

  test("the prices of 4.7.4", async () => {
    const report = await solvePricing(solve);
    expectCase(resultJson(report.solution), loadCase("4.7.4-price-determination"));
    expect(report.details).toEqual({ prices: [2, 3, 3, 4, 4, 4], trend: "rising" });
    expect(report.summary).toContain("Charge 2 after no sales, 3 after sales of 1 or more, 4 after sales of 3 or more");
  });
});

describe("against independent answers", () => {
  test.each([
    [0.02, 0, 64, 1, 9],
    [0.7, 3, 20, 0.05, 4],
    [25, 2, 100, 0.5, 1],
    [60, 0, 500, 1, 0.2],
    [120, 1, 300, 0.2, 9],
    [400, 0, 0, 1, 9],
  ])(
    "mean %d and lead time %d match the renewal formula",
    async (mean, leadTime, fixedCost, holdingCost, shortageCost) => {
      const costs = { fixedCost, holdingCost, shortageCost };
      const report = await solveInventory(solve, {
        demand: `poisson:${mean}`,
        backlog: true,
        leadTime,
        unitCost: 3,
        ...costs,
      });
      const cost = renewalCost(poissonLaw(mean), poissonLaw(mean * (leadTime + 1)), costs);
      const { reorderPoint: s, orderUpTo: S } = report.details;
      expect(report).toMatchObject({ converged: true, warnings: [], needsTable: false });
      expect(report.objective - 3 * mean).toBeCloseTo(cost(s, S), 6);
      const others = Array.from({ length: 2 * (S - s) + 20 }, (_, i) => [
        cost(s, s + 1 + i),
        cost(S - 1 - i, S),
      ]).flat();
      expect(Math.min(...others)).toBeGreaterThan(cost(s, S) - 1e-7);
    },
  );

  /** The shop as it physically is, with every order under way in the state. */
  function plainShop(given, laws, floor, top) {
    const { backlog, leadTime, fixedCost, unitCost, holdingCost, shortageCost, price } = given;
    return defineModel({
      start: [{ season: 0, stock: 0, coming: Array(leadTime).fill(0) }],
      actions: ({ stock, coming }) =>
        Array.from({ length: top + 1 - coming.reduce((a, b) => a + b, stock) }, (_, q) => q),
      outcomes: ({ season, stock, coming }, order) =>
        laws[season].map((probability, wanted) => {
          const [arrived, ...rest] = [...coming, order];
          const left = stock + arrived - wanted;
          const [held, short] = [Math.max(left, 0), Math.max(-left, 0)];
          const costs = (order && fixedCost + unitCost * order) + holdingCost * held + shortageCost * short;
          const next = { season: (season + 1) % laws.length, stock: Math.max(left, floor), coming: rest };
          return { probability, next, reward: price * (backlog ? wanted : wanted - short) - costs };
        }),
    });
  }

  test("random small shops match a plain model with wide limits", async () => {
    const law = fc.constantFrom([0.25, 0.5, 0.25], [0.5, 0, 0.5], [0, 0, 1], [0.9, 0.1]);
    const shop = fc.record({
      backlog: fc.boolean(),
      leadTime: fc.nat(2),
      fixedCost: fc.nat(8),
      unitCost: fc.nat(4),
      holdingCost: fc.integer({ min: 1, max: 3 }),
      shortageCost: fc.integer({ min: 2, max: 9 }),
      price: fc.constantFrom(0, 7),
    });
    const problem = fc.constantFrom(
      { criterion: "average" },
      { criterion: "discounted", discount: 0.8 },
      { criterion: "finite-horizon", horizon: 6 },
    );
    const agrees = async (given, laws, posed) => {
      // With a backlog, a lead time shifts the periods that are counted, which only the average does not see.
      const leadTime = given.backlog ? Math.min(given.leadTime, posed.criterion === "average" ? 1 : 0) : given.leadTime;
      const report = await solveInventory(solve, { ...given, leadTime, demand: laws.join(";") }, posed);
      const plain = plainShop({ ...given, leadTime }, laws, given.backlog ? -20 : 0, 13);
      const best = (await solve(plain, posed)).value(plain.state(0));
      expect(report.objective * (given.price ? 1 : -1)).toBeCloseTo(best, 5);
      expect(report).toMatchObject({ converged: true, warnings: [] });
    };
    await fc.assert(fc.asyncProperty(shop, fc.array(law, { minLength: 1, maxLength: 2 }), problem, agrees), {
      seed: 5,
      numRuns: 60,
    });
  }, 60_000);

  test.each([
    [{ demand: "poisson:50", backlog: true, unitCost: 2 }, { discount: 0.95 }],
    [{ demand: "negative-binomial:20,90", price: 6, unitCost: 4 }, { horizon: 8 }],
    [{ demand: "poisson:40;poisson:5;poisson:20" }, {}],
    [{ demand: "poisson:30", leadTime: 1 }, {}],
    [{ demand: "poisson:5", leadTime: 2 }, {}],
    [{ demand: "poisson:8", fillRate: 0.97 }, {}],
    [{ demand: "poisson:8", fillRate: 0.95, backlog: true, leadTime: 1 }, {}],
  ])(
    "a few orders on offer do as well as all of them: %o %o",
    async (given, posed) => {
      const report = await solveInventory(solve, given, posed);
      const { model, problem } = await buildModel("inventory", given, posed);
      expect(report.solution.model.rewards.length).toBeLessThan(model.rewards.length / 2);
      expect(report.objective).toBeCloseTo((await solve(model, problem)).objective, 5);
      expect(report).toMatchObject({ converged: true, warnings: [] });
    },
    60_000,
  );
});

describe("the summary", () => {
  test("says when a product is not worth stocking", async () => {
    expect((await solveInventory(solve, { demand: "poisson:0.01" })).summary).toBe(
      "Order nothing. That costs 0.09 a period.",
    );
    expect((await solveInventory(solve, { demand: "poisson:0" })).summary).toBe(
      "Order nothing. That costs 0 a period.",
    );
  });

  test("does not take a cut-off's forced order for a rule", async () => {
    const given = { demand: "poisson:1", backlog: true, shortageCost: 0.1, unitCost: 10 };
    const report = await solveInventory(solve, given, { discount: 0.5 });
    expect(report.details).toMatchObject({ reorderPoint: null, orderUpTo: null });
    expect(report.objective).toBeCloseTo(0.1 / 0.25, 6);
  });

  test("reads one rule where many levels tie", async () => {
    const given = { demand: "1/2,0,0,0,0,0,0,0,1/2", backlog: true, fixedCost: 0, shortageCost: 1, unitCost: 0.1 };
    const report = await solveInventory(solve, given);
    expect(report.objective).toBeCloseTo(4.4, 8);
    expect(report.needsTable).toBe(false);
  });

  test("evaluates a given policy, and admits that it has no shape", async () => {
    const rule = await solveInventory(solve, book, { policy: { 0: 3, 1: 0, 2: 0, 3: 0 } });
    expect(rule.objective).toBeCloseTo(97 / 44, 8);
    const odd = await solveInventory(solve, book, { policy: { 0: 2, 1: 0, 2: 1, 3: 0 } });
    expect(odd).toMatchObject({ needsTable: true, details: { reorderPoint: null, orderUpTo: null } });
  });

  test("a large shop takes its own policy back", async () => {
    const given = { demand: "poisson:80", backlog: true };
    const best = await solveInventory(solve, given);
    const again = await solveInventory(solve, given, { policy: best.solution.policy });
    expect(again.objective).toBeCloseTo(best.objective, 6);
    expect(again.summary).toBe(`This is the given policy, which may not be the best. ${best.summary}`);
  });

  test("warns where more stock would always pay", async () => {
    const { warnings } = await solveInventory(
      solve,
      { demand: "1/2,1/2", fixedCost: 1, salvageValue: 5 },
      { horizon: 1 },
    );
    expect(warnings[0]).toMatch(/Stock is cut off at \d+/);
  });

  test("lists the rule of every month", async () => {
    // With orders free, each month stocks its own sure demand.
    const months = [1, 2, 3, 4, 5, 6, 6, 5, 4, 3, 2, 1];
    const demand = months.map((units) => `${"0,".repeat(units)}1`).join(";");
    const { summary, details } = await solveInventory(solve, { demand, fixedCost: 0 });
    expect(details.seasons.map(({ orderUpTo }) => orderUpTo)).toEqual(months);
    expect(summary).toContain(`and the level is ${months.join(", ")}.`);
  });

  test("charts hold finite figures", async () => {
    const charts = (await solveInventory(solve, { demand: "poisson:3;poisson:9" })).charts();
    expect(charts).toHaveLength(4);
    expect(charts.flatMap(({ points }) => points).every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
  });
});

test.each([
  [{ holdingCost: -1 }, {}, "invalid-model", /holding-cost .* from 0/],
  [{ holdingCost: 0 }, {}, "invalid-model", /holding-cost is 0.*capacity/],
  [{ backlog: true, shortageCost: 0 }, {}, "invalid-model", /shortage-cost is 0/],
  [{ startStock: -1 }, {}, "invalid-model", /start-stock .* at least 0/],
  [{ leadTime: 9 }, {}, "too-large", /needs [\d,]+ states.*backlog/],
  [{ demand: "poisson:1e12" }, {}, "too-large", /larger units/],
  [{ fixedCost: 1e12 }, {}, "too-large", /needs [\d,]+ states/],
  [{}, { criterion: "total" }, "invalid-problem", /answers under/],
  [{}, { discount: 2 }, "invalid-problem", /discount/],
  [{ fillRate: 0.9 }, { horizon: 3 }, "invalid-problem", /fill rate/],
  [{ fillRate: 0.99, capacity: 5 }, {}, "infeasible", /capacity of 5/],
])("%o %o is refused", async (given, problem, code, message) => {
  await expect(solveInventory(solve, given, problem)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
