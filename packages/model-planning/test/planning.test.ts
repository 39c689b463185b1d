import { readTable, resultJson, textSource } from "@mdpkit/formats";
import { expectCase, loadCase } from "@mdpkit/testing";
import { buildModel, runModel, solve } from "mdpkit";
import { describe, expect, test } from "vitest";
import {
  planningModels,
  solveAllocation,
  solveCriticalPath,
  solveGrowth,
  solveLikelihood,
  solveMateDesertion,
  solveShortestPath,
  solveSoWhosCounting,
} from "../src/index.js";

test.each(planningModels().map(({ name }) => name))("%s runs on its defaults", async (name) => {
  const report = await runModel(name);
  expect(report).toMatchObject({ converged: true, warnings: [] });
  expect(report.summary).not.toMatch(/NaN|undefined|null/);
  expect(report.charts()[0].points.length).toBeGreaterThan(1);
});

describe("routes", () => {
  test.each([
    ["3.3.2-shortest-route", solveShortestPath, "1258"],
    ["3.3.2-shortest-route-total", solveShortestPath, "1258"],
    ["4.6.2-critical-path", solveCriticalPath, "1368"],
  ])("%s", async (name, run, path) => {
    const { problem, expect: expected } = loadCase(name);
    const { solution, details } = await run(solve, {}, problem);
    expect(resultJson(solution).values).toEqual(expected.values);
    expect(details.path).toEqual([...path]);
  });

  test("activities have their slack", async () => {
    const { details } = await solveCriticalPath(solve, { arcs: "a-b:2,b-d:3,a-c:1,c-d:1,a-d:5" });
    expect(details.activities.map(({ from, to, slack }) => `${from}${to}${slack}`).sort()).toEqual([
      "ab0",
      "ac3",
      "ad0",
      "bd0",
      "cd3",
    ]);
  });

  test("a table with loops, parallel arcs and a dead end", async () => {
    const arcs = await readTable(textSource("To,From,km\nB,A,5\nB,A,2\nB,__proto__,1\nC,A,9\nC,__proto__,1\nY,X,1\n"));
    const report = await solveShortestPath(solve, { arcs, from: "A", to: "C", twoWay: true });
    expect(report.summary).toBe("Go A → B → __proto__ → C. Its length is 4.");
  });

  test.each([
    [solveCriticalPath, { arcs: "a-b:1,b-c:1,c-b:1,c-d:1" }, {}, /loop through "[bc]"/],
    [solveShortestPath, { arcs: "a-b:1,b-c:0,c-b:0,c-d:1" }, {}, /free loop/],
    [solveShortestPath, { arcs: "a-b:1,c-d:1", from: "a", to: "d" }, {}, /No route/],
    [solveShortestPath, { arcs: "a-b:1,a-c:1" }, {}, /to is needed/],
    [solveShortestPath, { arcs: "a-b" }, {}, /FROM-TO:LENGTH/],
    [solveShortestPath, {}, { horizon: 2 }, /at least 3/],
  ])("refusal %#", (run, given, problem, message) => expect(run(solve, given, problem)).rejects.toThrow(message));
});

describe("allocation", () => {
  test("quadratic cost shares equally (4.6.3)", async () => {
    const report = await solveAllocation(solve);
    expectCase(resultJson(report.solution), loadCase("4.6.3-sequential-allocation"));
    expect(report.details.amounts).toEqual([3, 3, 3, 3]);
  });

  test("square roots share by the squares of the weights, and a table by enumeration", async () => {
    expect(
      (await solveAllocation(solve, { total: 14, payoff: "square-root", weights: [1, 2, 3] })).details.amounts,
    ).toEqual([1, 4, 9]);
    const report = await solveAllocation(solve, { total: 3, returns: "[[0,5,6],[0,1,9,10]]" });
    expect([report.objective, report.details.amounts]).toEqual([14, [1, 2]]);
    await expect(solveAllocation(solve, {}, { horizon: 9 })).rejects.toThrow(/sets its own horizon/);
    await expect(solveAllocation(solve, { steps: 1e6 })).rejects.toMatchObject({ code: "too-large" });
  });

  test("each estimate is its count over the total (3.3.4), even a count of 0", async () => {
    const report = await solveLikelihood(solve, { steps: 20 });
    expect(report.objective).toBeCloseTo(loadCase("3.3.4-multinomial-likelihood").expect.values["16"], 9);
    expect(report.details.probabilities).toEqual([0.1, 0.2, 0.3, 0.4]);
    expect((await solveLikelihood(solve, { counts: [0, 3, 1, 0] })).details.probabilities).toEqual([0, 0.75, 0.25, 0]);
  });
});

describe("growth", () => {
  test("three consumptions begin with 4/7", async () => {
    const { details } = await solveGrowth(solve, {}, { horizon: 2 });
    expect(details.periods[0].share).toBeCloseTo(4 / 7, 6);
    expect(details.periods[1].share).toBeCloseTo(2 / 3, 6);
  });

  test.each([0, 0.2])("log utility has its closed form, with a shock of %d", async (shock) => {
    const [a, b, capital] = [0.5, 0.9, 30];
    const slope = 1 / (1 - a * b);
    const constant = (Math.log(1 - a * b) + b * slope * (a * Math.log(a * b) + Math.log(2) - shock ** 2 / 2)) / (1 - b);
    const report = await solveGrowth(solve, { capital, shock, productivity: 2 }, { discount: b });
    expect(report.details.share).toBeCloseTo(1 - a * b, 6);
    expect(report.objective).toBeCloseTo(constant + slope * Math.log(capital), 5);
  });
});

describe("So Who's Counting", () => {
  test("has the value, table and cut-offs of 1.7", async () => {
    const report = await solveSoWhosCounting(solve);
    const result = resultJson(report.solution);
    // The case spells out the terminal state's one choice.
    expectCase({ ...result, policy: { ...result.policy, end: "rest" } }, loadCase("1.7-so-whos-counting"));
    expect(report.details.thresholds).toEqual([[4.5], [3.25, 5.75], [2.55, 4.5, 6.45], [2.085, 3.715, 5.285, 6.915]]);
  });

  test("random play is worth 49,999.5, and follows no cut-offs", async () => {
    const { model } = await buildModel("so-whos-counting");
    const states = Array.from({ length: model.stateCount }, (_, state) => model.stateName(state)).filter((name) =>
      /\d/.test(name),
    );
    const evenly = (free) => Object.fromEntries([...free].map((place) => [place, 1 / free.length]));
    const policy = Object.fromEntries(states.map((name) => [name, evenly(name.slice(0, -1))]));
    const report = await solveSoWhosCounting(solve, {}, { policy });
    expect(report.objective).toBeCloseTo(49_999.5, 6);
    expect(report).toMatchObject({ needsTable: true, details: { thresholds: null, randomPlay: 49_999.5 } });
  });
});

describe("mate desertion", () => {
  test("the weakest desert, the strongest stay, and hunting lies between", async () => {
    const { details } = await solveMateDesertion(solve);
    const first = details.periods[0].behaviours;
    expect([first[0][0], first[6][6]]).toEqual(["desert", "stay"]);
    expect(first.flat()).toContain("hunt");
    expect(details.monotone).toBe(true);
  });

  test("a policy without that shape is not said to have it", async () => {
    const report = await solveMateDesertion(solve, { desertedRisk: 0, maleFeeds: 0.6, huntingRisk: 0 });
    const rows = report.details.periods.flatMap(({ behaviours }) => behaviours).map((row) => row.join());
    expect(rows.some((row) => row.includes("hunt,desert"))).toBe(true);
    expect(report).toMatchObject({ needsTable: true, details: { monotone: false } });
  });

  test("a female who weighs only herself deserts, and recovers", async () => {
    const report = await solveMateDesertion(solve, { broodWeight: 0, recovery: 1, femaleHealth: 1 }, { horizon: 2 });
    expect(report.details.behaviour).toBe("desert");
    expect(report.objective).toBeCloseTo(1 - (4 / 7) ** 3, 12);
  });
});
