import { defineModel } from "@mdpkit/core";
import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveInventory } from "../src/index.js";

const law = [0.2, 0.3, 0.3, 0.2];

/** The long-run cost and unmet demand of an (s, S) rule, in the shop as it physically is. */
async function follow({ backlog, leadTime = 0, fixedCost, shortageCost = 0 }, { reorderPoint, orderUpTo }) {
  const model = defineModel({
    objective: "min",
    start: [[0, ...Array(leadTime).fill(0)]],
    actions: (state) => {
      const position = state.reduce((a, b) => a + b);
      return [position <= reorderPoint ? orderUpTo - position : 0];
    },
    outcomes: ([stock, ...coming], order) =>
      law.map((probability, wanted) => {
        const [arrived, ...rest] = [...coming, order];
        const left = stock + arrived - wanted;
        const unmet = Math.min(wanted, Math.max(0, -left));
        const reward = (order && fixedCost) + Math.max(0, left) + shortageCost * unmet;
        return { probability, next: [backlog ? left : Math.max(0, left), ...rest], reward, costs: { unmet } };
      }),
  });
  const gainOf = async (reward) => (await solve(model, { criterion: "average", reward })).gain[0];
  return { cost: await gainOf(undefined), fillRate: 1 - (await gainOf("unmet")) / 1.5 };
}

test("lost sales with a lead time get a plain rule that no neighbour beats", async () => {
  const given = { demand: law.join(), leadTime: 2, fixedCost: 10, shortageCost: 9 };
  const { details, objective, summary } = await solveInventory(solve, given);
  const { reorderPoint, orderUpTo } = details.simpleRule;
  expect(details.orderUpTo).toBeNull();
  expect(summary).toContain(`More simply, when stock plus what is on order is ${reorderPoint} or less`);
  const { cost } = await follow(given, details.simpleRule);
  expect(details.simpleRule.objective).toBeCloseTo(cost, 6);
  expect(cost).toBeGreaterThan(objective);
  for (const step of [-1, 1]) {
    expect((await follow(given, { reorderPoint: reorderPoint + step, orderUpTo })).cost).toBeGreaterThan(cost);
    expect((await follow(given, { reorderPoint, orderUpTo: orderUpTo + step })).cost).toBeGreaterThan(cost);
  }
});

test("a low fill rate under a backlog, where many policies tie, gets the lowest point that meets it", async () => {
  const given = { demand: law.join(), backlog: true, fixedCost: 200, fillRate: 0.6 };
  const { simpleRule } = (await solveInventory(solve, given)).details;
  const { cost, fillRate } = await follow(given, simpleRule);
  expect(simpleRule).toMatchObject({ objective: expect.closeTo(cost, 6), fillRate: expect.closeTo(fillRate, 6) });
  expect(fillRate).toBeGreaterThanOrEqual(0.6);
  const lower = { ...simpleRule, reorderPoint: simpleRule.reorderPoint - 1 };
  expect((await follow(given, lower)).fillRate).toBeLessThan(0.6);
});

test("a fill rate takes one constrained solve, however large the demand", async () => {
  let constrained = 0;
  const counting = (model, problem, options) => {
    if (problem.constraints) constrained++;
    return solve(model, problem, options);
  };
  const report = await solveInventory(counting, { demand: "poisson:40", fillRate: 0.975 });
  expect(report).toMatchObject({ converged: true, details: { fillRate: expect.closeTo(0.975, 8) } });
  expect(constrained).toBe(1);
});
