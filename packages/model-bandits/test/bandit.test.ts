import { createRegistry, defineModel } from "@mdpkit/core";
import { adaptive } from "@mdpkit/solver-adaptive";
import { backwardInduction } from "@mdpkit/solver-backward-induction";
import { loadCase } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { banditModels, solveBandit } from "../src/index.js";

const { solve } = createRegistry([adaptive()]);
const seeded = { seed: 11, numRuns: 60 };

const row = (size) =>
  fc
    .array(fc.constantFrom(0, 0, 0, 1, 2, 9), { minLength: size, maxLength: size })
    .filter((weights) => weights.some(Boolean))
    .map((weights) => weights.map((weight) => weight / weights.reduce((a, b) => a + b)));
const list = (item, size) => fc.array(item, { minLength: size, maxLength: size });
const armOf = (isRestless) =>
  fc.integer({ min: 1, max: 4 }).chain((size) => {
    const [rewards, transitions] = [list(fc.integer({ min: -3, max: 6 }), size), list(row(size), size)];
    const passive = isRestless ? { passiveRewards: rewards, passiveTransitions: transitions } : {};
    return fc.record({ rewards, transitions, start: fc.integer({ min: 1, max: size }), ...passive });
  });

/** Solves one arm with a subsidy for resting. */
async function actionAt(arm, discount, state, subsidy) {
  const model = defineModel({
    states: arm.rewards.keys(),
    actions: () => ["work", "rest"],
    outcomes: (s, action) => {
      const [rows, reward] =
        action === "work"
          ? [arm.transitions, arm.rewards[s]]
          : [arm.passiveTransitions, arm.passiveRewards[s] + subsidy];
      return rows[s].map((probability, next) => ({ probability, next, reward }));
    },
  });
  return (await solve(model, { criterion: "discounted", discount }, { epsilon: 1e-9 })).action(state);
}

test("reproduces the two-armed case and its indices", async () => {
  const report = await solveBandit(solve);
  const { arm1, arm2 } = report.details.indices;
  const right = { a: 298 / 73, b: 6, c: 0, x: 4, y: 2 };
  for (const [state, index] of Object.entries({ ...arm1, ...arm2 })) expect(index).toBeCloseTo(right[state], 12);
  const { values, actions } = loadCase("3.6.1-two-armed-bandit").expect;
  for (const [state, value] of Object.entries(values)) {
    expect(report.solution.value([...state])).toBeCloseTo(value, 5);
    expect(actions[state]).toContain(report.solution.action([...state]));
  }
  expect(report).toMatchObject({
    converged: true,
    needsTable: false,
    details: { work: ["arm1"], indexKind: "gittins" },
  });
  expect(
    report
      .charts()[0]
      .points.map(({ x }) => x.at(-1))
      .join(""),
  ).toBe("baxyc");
});

test("the index policy attains the product model's optimum, and its value needs no product", async () => {
  const bandits = fc.array(armOf(false), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(bandits, fc.constantFrom(0, 0.5, 0.9, 0.99), async (arms, discount) => {
      const checked = await solveBandit(solve, { arms }, { discount });
      const alone = await solveBandit(solve, { arms, check: false }, { discount });
      expect(Math.abs(checked.details.indexPolicyValue - checked.objective)).toBeLessThanOrEqual(
        2 * checked.errorBound,
      );
      expect(Math.abs(alone.objective - checked.objective)).toBeLessThanOrEqual(alone.errorBound + checked.errorBound);
      expect([alone.solution, checked.needsTable, alone.errorBound < 1e-6]).toEqual([undefined, false, true]);
    }),
    seeded,
  );
});

test("indexes an arm of 1,000 states", async () => {
  // Only the last state pays, so from k steps away the index is the discount to the power k.
  const states = [...Array(1000).keys()];
  const arm = {
    states,
    rewards: states.map((s) => +(s === 999)),
    transitions: states.map((s) => ({ [Math.min(s + 1, 999)]: 1 })),
  };
  const { details, errorBound } = await solveBandit(solve, { arms: [arm, arm] }, { discount: 0.99 });
  expect(errorBound).toBeLessThan(1e-4);
  for (const s of states) expect(details.indices.arm1[s]).toBeCloseTo(0.99 ** (999 - s), 11);
});

test("a Whittle index is the subsidy at which working gives way to resting", async () => {
  await fc.assert(
    fc.asyncProperty(armOf(true), async (arm) => {
      const { details, errorBound } = await solveBandit(solve, { arms: [arm], check: false });
      fc.pre(details.indexable);
      expect(errorBound).toBeLessThan(1e-8);
      for (const [state, index] of Object.values(details.indices.arm1).entries()) {
        expect(await actionAt(arm, 0.9, state, index - 1e-5)).toBe("work");
        expect(await actionAt(arm, 0.9, state, index + 1e-5)).toBe("rest");
      }
    }),
    seeded,
  );
});

test("proves an arm not indexable", async () => {
  // From the first state, work leads to one that rests at almost any subsidy, and rest to one that seldom does.
  const transitions = [
    [0, 1, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const arm = {
    rewards: [20, -10, 10],
    transitions,
    passiveRewards: [0, 0, 0],
    passiveTransitions: [[0, 0, 1], ...transitions.slice(1)],
  };
  const { details, summary, needsTable } = await solveBandit(
    solve,
    { arms: [arm, { rewards: [1], transitions: [[1]] }] },
    { discount: 0.8 },
  );
  const { state, restsAt, worksAt } = details.reversals.arm1;
  expect([details.indexable, state, restsAt < worksAt, needsTable]).toEqual([false, "1", true, true]);
  expect([await actionAt(arm, 0.8, 0, restsAt), await actionAt(arm, 0.8, 0, worksAt)]).toEqual(["rest", "work"]);
  expect(summary).toMatch(/"arm1" is not indexable/);
});

test("calls the Whittle policy optimal only where it is", async () => {
  let short = 0;
  for (const arms of fc.sample(list(armOf(true), 3), seeded)) {
    const { objective, details, summary, needsTable } = await solveBandit(solve, { arms, active: 2 });
    if (!details.indexable) continue;
    const loss = objective - details.indexPolicyValue;
    expect(loss).toBeGreaterThan(-1e-5);
    expect([needsTable, /is optimal/.test(summary), details.work.length]).toEqual([loss > 1e-5, loss <= 1e-5, 2]);
    if (needsTable) short++;
  }
  expect(short).toBeGreaterThan(0);
});

test("a horizon is solved on the product, undiscounted and without indices", async () => {
  const { runModel } = createRegistry([backwardInduction(), banditModels()]);
  const report = await runModel("bandit", {}, { horizon: 2 });
  expect(report).toMatchObject({ objective: 7, needsTable: true, details: { work: ["arm2"] } });
  expect(report.details.indices).toBeUndefined();
});

const coin = {
  rewards: [0, 1],
  transitions: [
    [0.5, 0.5],
    [0.5, 0.5],
  ],
};
test.each([
  [{ arms: [] }, {}, /arms must be a list/],
  [
    {
      arms: [
        {
          ...coin,
          transitions: [
            [1, 1],
            [0, 1],
          ],
        },
      ],
    },
    {},
    /arm 1: state "1", action "work".*sum to 2/,
  ],
  [{ arms: [{ ...coin, passiveReward: [1, 1] }] }, {}, /no field "passiveReward"/],
  [{ arms: [{ ...coin, start: 7 }] }, {}, /no state "7"/],
  [{ active: 3 }, {}, /active is 3/],
  [{ arms: Array(30).fill(coin), check: true }, {}, /1,073,741,824 states/],
  [{}, { discount: 1 }, /discounts nothing/],
  [{ check: false }, { horizon: 3 }, /needs the product model/],
])("refuses bad input %#", async (parameters, problem, message) => {
  await expect(solveBandit(solve, parameters, problem)).rejects.toThrow(message);
});
