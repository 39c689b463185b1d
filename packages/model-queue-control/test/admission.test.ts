import { solve } from "mdpkit";
import { expect, test } from "vitest";
import { solveAdmission } from "../src/index.js";

/** The gain of each limit, from the birth-and-death chain's stationary law. */
function gainOfLimit({ arrivalRate = 3, serviceRate = 4, servers = 1, reward = 2, holdingCost = 1 }, limit) {
  const weights = [1];
  for (let n = 1; n <= limit; n++) weights.push((weights[n - 1] * arrivalRate) / (serviceRate * Math.min(n, servers)));
  const earned = weights.map((weight, n) => weight * ((n < limit ? arrivalRate * reward : 0) - holdingCost * n));
  return earned.reduce((a, b) => a + b) / weights.reduce((a, b) => a + b);
}

test("the usual example", async () => {
  const parameters = { arrivalRate: 3, serviceRate: 4, reward: 2, holdingCost: 1 };
  const report = await solveAdmission(solve, parameters, { criterion: "average" });
  expect(report.objective).toBeCloseTo(3.933419, 6);
  expect(report).toMatchObject({ details: { limit: 4 }, converged: true, needsTable: false, warnings: [] });
  expect(report.summary).toMatch(/fewer than 4 are inside.*earns 3\.93 per unit of time/);
});

test.each([
  { servers: 3, arrivalRate: 10 },
  { servers: 40, arrivalRate: 170 },
  { arrivalRate: 6, reward: 500 },
  { arrivalRate: 3.9, reward: 100 },
  { reward: 0.2 },
])("%j has the best of all limits", async (parameters) => {
  const gains = Array.from({ length: 400 }, (_, limit) => gainOfLimit(parameters, limit));
  const best = Math.max(...gains);
  const report = await solveAdmission(solve, parameters);
  expect(report.details.limit).toBe(gains.indexOf(best));
  expect(report.objective).toBeCloseTo(best, 6);
});

test("a limit far beyond where the queue goes is still found", async () => {
  // Where the queue is hardly ever long, one more job delays a whole busy period: n/(μ − λ) ≈ reward.
  const { details } = await solveAdmission(solve, { arrivalRate: 1, reward: 100.1 });
  expect(details.limit).toBe(300);
});

test("no limit is claimed where a job pays for waiting for ever", async () => {
  const report = await solveAdmission(solve, { reward: 20 }, { discountRate: 0.1 });
  expect(report.details.limit).toBeNull();
  expect(report.summary).toMatch(/Admit every job/);
});

test.each([{}, { discountRate: 0.3 }])("G/M/1 with gamma:1 is M/M/1 under %j", async (problem) => {
  const general = await solveAdmission(solve, { interarrival: "gamma:1" }, problem);
  const markov = await solveAdmission(solve, {}, { ...problem, initial: { "0 arrival": 1 } });
  expect(general.objective).toBeCloseTo(markov.objective, 6);
  expect(general.details.limit).toBe(markov.details.limit);
});

test.each([
  ["deterministic", (s) => Math.exp(-s / 3)],
  ["uniform", (s) => (1 - Math.exp((-2 * s) / 3)) / ((2 * s) / 3)],
  ["uniform:0.5", (s) => (Math.exp(-s / 6) - Math.exp(-s / 2)) / (s / 3)],
  ["gamma:0.4", (s) => (1.2 / (1.2 + s)) ** 0.4],
])("%s arrivals to a single place have their closed form", async (interarrival, transform) => {
  const parameters = { interarrival, capacity: 1 };
  // A job is admitted when the last has left, and then pays 2 and stays for 1/4.
  expect((await solveAdmission(solve, parameters)).objective).toBeCloseTo(3 * (1 - transform(4)) * 1.75, 6);
  const cycle = (transform(0.5) - transform(4.5)) / (1 - transform(4.5));
  const discounted = await solveAdmission(solve, parameters, { discountRate: 0.5 });
  expect(discounted.objective).toBeCloseTo((2 - 1 / 4.5) / (1 - cycle), 6);
});

test("a given policy is evaluated, and described as it is", async () => {
  const { solution } = await solveAdmission(solve);
  const policy = { ...solution.policy, "2 arrival": "reject", "3 arrival": "reject" };
  const report = await solveAdmission(solve, {}, { policy });
  expect(report.objective).toBeCloseTo(gainOfLimit({}, 2), 6);
  expect(report.summary).toMatch(/given policy.*fewer than 2/);
  const odd = await solveAdmission(solve, {}, { policy: { ...policy, "5 arrival": "admit" } });
  expect(odd.needsTable).toBe(true);
});

test("a constraint on the mean number inside makes the last admission random", async () => {
  const report = await solveAdmission(solve, {}, { constraints: [{ cost: "jobs", max: 0.6 }] });
  // The weights are 1, 3/4 and 9p/16, and their mean is 0.6 at p = 8/21.
  expect(report.details).toMatchObject({ limit: 1, probabilityAtLimit: expect.closeTo(8 / 21, 6) });
});

test.each([{}, { discount: 0.9 }, { horizon: 6 }])(
  "choosing a level loses nothing to seeing the batch: %j",
  async (problem) => {
    const parameters = { arrivals: "0.4,0.2,0.1,0.3", services: "0.2,0.5,0.3", reward: 8 };
    const byLevel = await solveAdmission(solve, parameters, problem);
    const byBatch = await solveAdmission(solve, { ...parameters, capacity: 20 }, problem);
    expect([byLevel, byBatch].map(({ solution }) => solution.model.stateName(1))).toEqual([
      "1 inside",
      "0 inside 1 waiting",
    ]);
    expect(byLevel.objective).toBeCloseTo(byBatch.objective, 6);
    expect(byLevel.details).toMatchObject(byBatch.details);
    expect(byLevel.details.limit).toBeGreaterThan(1);
  },
);

test("busy periods have their limit too", async () => {
  const report = await solveAdmission(solve, { time: "discrete", arrivalRate: 12, serviceRate: 13, reward: 5 });
  expect(report).toMatchObject({ converged: true, needsTable: false });
  expect(report.details.limit).toBeGreaterThan(13);
});

test("a cut-off that still moves the answer is owned up to", async () => {
  const report = await solveAdmission(solve, { time: "discrete", arrivalRate: 400, serviceRate: 500 });
  expect(report).toMatchObject({ converged: false, errorBound: Infinity });
  expect(report.warnings.join()).toMatch(`cut off at ${report.details.cutOff} jobs`);
});
