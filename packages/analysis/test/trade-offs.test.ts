import { fromJson } from "@mdpkit/core";
import { solve } from "@mdpkit/standard";
import { arbitraryModel, evaluateExactly, loadCase, toNumber } from "@mdpkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { efficientFrontier, meanVariance } from "../src/trade-offs/index.js";

const close = (figure) => expect.closeTo(figure, 8);
const settings = { seed: 893, numRuns: Number(process.env.RUNS ?? 30) };

const earning = (json, figures) => ({
  ...json,
  choices: json.choices.map((choice, c) => ({ ...choice, reward: figures[c] })),
});
const meanOf = (json, problem, policy) => toNumber(evaluateExactly(json, problem, policy).objective);
const policiesOf = ({ states, choices }) =>
  states.reduce(
    (all, state) =>
      all.flatMap((rule) => choices.filter((c) => c.state === state).map((c) => ({ ...rule, [state]: c.action }))),
    [{}],
  );

describe("efficientFrontier", () => {
  const { model, problem } = loadCase("6.9.4-lp-constrained");
  const free = { ...problem, constraints: undefined };

  test("example 6.9.1 has two corners", async () => {
    const { points, errorBound } = await efficientFrontier(solve, fromJson(model), free, "c");
    expect(points).toEqual([
      { level: close(20.5), objective: close(-14.5), shadowPrice: close(9 / 59), policy: { s1: "a12", s2: "a21" } },
      { level: close(460 / 21), objective: close(-100 / 7), shadowPrice: 0, policy: { s1: "a11", s2: "a21" } },
    ]);
    expect(errorBound).toBeLessThan(1e-7);
  });

  test("a tolerance passes over slight corners, and the error bound allows for them", async () => {
    const run = (power, reward) => ({ state: "s", action: `${power}`, reward, next: { s: 1 }, costs: { power } });
    const mill = fromJson({ version: 1, states: ["s"], choices: [run(0, 0), run(1, 1.001), run(2, 2), run(4, 3)] });
    const trace = (tolerance) =>
      efficientFrontier(solve, mill, { criterion: "average", initial: { s: 1 } }, "power", { tolerance });
    const [full, rough] = [await trace(0), await trace(0.01)];
    expect(full.points.map(({ level }) => level)).toEqual([0, 1, 2, 4].map(close));
    expect(rough.points.map(({ level }) => level)).toEqual([0, 2, 4].map(close));
    // (1, 1.001) beats the edge's point (1.0005, 1.0005) by this much in both figures.
    expect(rough.errorBound).toBeCloseTo(0.0005, 6);
    await expect(trace(-1)).rejects.toMatchObject({ code: "invalid-problem" });
  });

  test("a rate is traded like a lump sum", async () => {
    const work = (action, rewardRate, power) => ({
      state: "s",
      action,
      rewardRate,
      rates: { s: power },
      costs: { jobs: 1 },
    });
    const mill = fromJson({
      version: 1,
      time: "continuous",
      states: ["s"],
      choices: [work("a", 1, 1), work("b", 4, 2), work("c", 5, 4)],
    });
    const { points } = await efficientFrontier(solve, mill, { criterion: "average", initial: { s: 1 } }, "jobs");
    expect(points.flatMap(({ level, objective }) => [level, objective])).toEqual([1, 1, 2, 4, 4, 5].map(close));
  });

  test.each([
    [{ ...free, initial: undefined }, "c", "Give an initial state"],
    [problem, "c", "Give no policy or constraints"],
    [free, "d", 'no cost named "d"'],
    [{ criterion: "total" }, "c", "Use discounted or average"],
  ])("refuses %o", async (given, cost, message) => {
    await expect(efficientFrontier(solve, fromJson(model), given, cost)).rejects.toThrow(message);
  });

  test.each([{ criterion: "discounted", discount: 0.75 }, { criterion: "average" }])(
    "$criterion: its corners are attained, and no policy lies beyond it",
    async (base) => {
      const costs = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 12, maxLength: 12 });
      const property = fc.asyncProperty(
        arbitraryModel(),
        costs,
        fc.constantFrom("less", "more"),
        async (json, figures, prefer) => {
          const posed = { ...base, initial: { s0: 1 } };
          const choices = json.choices.map((choice, c) => ({ ...choice, costs: { c: figures[c] } }));
          const { points } = await efficientFrontier(solve, fromJson({ ...json, choices }), posed, "c", { prefer });
          const [xSign, ySign] = [prefer === "less" ? 1 : -1, json.objective === "min" ? -1 : 1];
          const pointOf = (policy) => [meanOf(earning(json, figures), posed, policy), meanOf(json, posed, policy)];
          for (const { level, objective, policy } of points)
            expect([level, objective]).toEqual(pointOf(policy).map(close));
          const slopes = points.map(({ shadowPrice }) => xSign * ySign * shadowPrice);
          for (const [k, slope] of slopes.slice(1).entries()) expect(slope).toBeLessThan(slopes[k] - 1e-9);
          for (const [x, y] of policiesOf(json).map(pointOf)) {
            expect(xSign * (x - points[0].level)).toBeGreaterThan(-1e-8);
            for (const { level, objective, shadowPrice } of points) {
              expect(ySign * (y - objective - shadowPrice * (x - level))).toBeLessThan(1e-8);
            }
          }
        },
      );
      await fc.assert(property, settings);
    },
  );
});

describe("meanVariance", () => {
  const { model: json } = loadCase("8.9.6-variance-model");
  const model = fromJson(json);
  const steady = { mean: close(38 / 11), variance: close(250 / 121), policy: { s1: "a11", s2: "a21" } };
  const bold = { mean: close(4), variance: close(16), policy: { s1: "a12", s2: "a21" } };

  test.each([
    // The two policies tie at a penalty of (4 − 38/11) / (16 − 250/121) = 11/281.
    [{ penalty: 0.039 }, bold],
    [{ penalty: 0.04 }, steady],
    [{ mean: 3 }, steady],
    [{ mean: 4 }, bold],
    [{ variance: 16 }, bold],
    [{ variance: 250 / 121 }, steady],
  ])("example 8.9.6 with %o", async (request, expected) => {
    expect(await meanVariance(solve, model, request)).toEqual(expected);
  });

  test("between its two policies, one state randomises", async () => {
    // Half of each policy's frequencies: the mean square is (14 + 32) / 2.
    const [mean, variance] = [41 / 11, 23 - (41 / 11) ** 2];
    const policy = { s1: { a11: close(20 / 31), a12: close(11 / 31) }, s2: "a21" };
    for (const request of [{ mean }, { variance }]) {
      expect(await meanVariance(solve, model, request)).toEqual({
        mean: close(mean),
        variance: close(variance),
        policy,
      });
    }
  });

  test("costs in millions keep their variance", async () => {
    const costs = fromJson({ ...earning(json, [1e7 - 3, 1e7, 1e7 - 8]), objective: "min" });
    const { mean, variance } = await meanVariance(solve, costs, { mean: 1e7 - 3 });
    expect([mean, variance]).toEqual([expect.closeTo(1e7 - 38 / 11, 7), close(250 / 121)]);
  });

  test.each([
    [{ mean: 5 }, "infeasible", "the best attainable is 4."],
    [{ variance: 1 }, "infeasible", "the least attainable is 2.066115702."],
    [{ mean: 1, penalty: 1 }, "invalid-problem", "just one of"],
    [{ penalty: -1 }, "invalid-problem", "0 or more"],
  ])("refuses %o", async (request, code, words) => {
    await expect(meanVariance(solve, model, request)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });

  test("a penalty finds the best of all deterministic policies", async () => {
    const property = fc.asyncProperty(arbitraryModel(), fc.constantFrom(0, 0.25, 4), async (drawn, penalty) => {
      const problem = { criterion: "average", initial: { s0: 1 } };
      const squares = earning(
        drawn,
        drawn.choices.map(({ reward }) => reward ** 2),
      );
      const sign = drawn.objective === "min" ? -1 : 1;
      const scoreOf = (policy) => {
        const mean = meanOf(drawn, problem, policy);
        return sign * mean - penalty * (meanOf(squares, problem, policy) - mean ** 2);
      };
      const { policy, mean, variance } = await meanVariance(solve, fromJson(drawn), {
        penalty,
        initial: problem.initial,
      });
      const best = close(Math.max(...policiesOf(drawn).map(scoreOf)));
      expect([scoreOf(policy), sign * mean - penalty * variance]).toEqual([best, best]);
    });
    await fc.assert(property, settings);
  });
});
