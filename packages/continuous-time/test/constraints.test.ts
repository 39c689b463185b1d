import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { defineSemiMarkovModel } from "../src/index.js";

/** A quick job takes 1 and pays 3, with wear 1 as a lump and 1 as a rate. A slow one takes 4 and pays 4. */
const workshop = (objective = "max") =>
  defineSemiMarkovModel({
    objective,
    states: ["ready"],
    actions: () => ["quick", "slow"],
    sojourn: (_, job) => ({ type: "deterministic", time: job === "quick" ? 1 : 4 }),
    outcomes: () => [{ probability: 1, next: "ready" }],
    reward: (_, job) => (objective === "max" ? 1 : -1) * (job === "quick" ? 3 : 4),
    costs: (_, job) => ({ wear: job === "quick" ? 1 : 0 }),
    costRates: (_, job) => ({ wear: job === "quick" ? 1 : 0 }),
  });
const initial = { ready: 1 };

test.each([
  ["max", 1],
  ["min", -1],
])("half of the time is four decisions in five (%s)", async (objective, sign) => {
  const constraints = [{ cost: "wear", max: 1 }];
  const solution = await solve(workshop(objective), { criterion: "average", initial, constraints });
  expect(solution.converged).toBe(true);
  expect(solution.objective).toBeCloseTo(2 * sign, 8);
  expect(solution.policy.ready).toEqual({ quick: expect.closeTo(0.8, 8), slow: expect.closeTo(0.2, 8) });
  expect(solution.constraints[0]).toMatchObject({ level: expect.closeTo(1, 8), shadowPrice: expect.closeTo(sign, 8) });
  expect([...solution.frequencies]).toEqual([expect.closeTo(0.5, 8), expect.closeTo(0.125, 8)]);

  const apart = { criterion: "average", policy: solution.policy };
  expect((await solve(workshop(objective), apart)).gain[0]).toBeCloseTo(2 * sign, 8);
  expect((await solve(workshop(objective), { ...apart, reward: "wear" })).gain[0]).toBeCloseTo(1, 8);
});

test("a discounted constraint bounds the present value of a cost", async () => {
  const [quick, slow] = [1, 4].map((time) => 1 - Math.exp(-0.1 * time));
  const wear = 1 + quick / 0.1;
  // The discounted counts of the two jobs use up the whole future between them.
  const counts = [10 / wear, (1 - (10 / wear) * quick) / slow];
  const problem = { criterion: "discounted", discountRate: 0.1, initial, constraints: [{ cost: "wear", max: 10 }] };
  const solution = await solve(workshop(), problem);
  expect(solution.converged).toBe(true);
  expect(solution.objective).toBeCloseTo(3 * counts[0] + 4 * counts[1], 8);
  expect([...solution.frequencies]).toEqual(counts.map((count) => expect.closeTo(count, 8)));
  expect(solution.policy.ready.quick).toBeCloseTo(counts[0] / (counts[0] + counts[1]), 8);
  expect(solution.constraints[0].shadowPrice).toBeCloseTo((3 - (4 * quick) / slow) / wear, 8);
});

test("what cannot be met is refused in the model's own units", async () => {
  const posed = (constraint, start = initial) =>
    solve(workshop(), { criterion: "average", initial: start, constraints: [constraint] });
  await expect(posed({ cost: "wear", min: 3 })).rejects.toMatchObject({
    code: "infeasible",
    message: expect.stringMatching(/wear.*\b2\b/s),
  });
  await expect(posed({ cost: "tear", max: 1 })).rejects.toThrow(/no cost named "tear".*"wear"/);
  await expect(posed({ cost: "wear", max: 1 }, { ready: 0.5 })).rejects.toThrow(/sum to 0.5/);
});
