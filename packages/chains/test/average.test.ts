import { complete, fromJson, resolvePolicy } from "@mdpkit/core";
import {
  arbitraryModel,
  arbitraryPolicy,
  asStored,
  evaluateExactly,
  expectWithin,
  loadCase,
  tabulate,
  toNumber,
} from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  absorptionProbabilities,
  communicatingClasses,
  deviationMatrix,
  evaluateGain,
  laurentTerms,
  limitingMatrix,
  stationaryDistributions,
} from "../src/index.js";

const chainOf = (matrix) => tabulate(matrix.length, (s) => [[0, matrix[s].map((p, target) => [target, p])]]);
const evaluate = (model, options) =>
  complete(evaluateGain(model, { choices: model.stateOffsets.slice(0, -1) }, options));
const near = (figures) => figures.map((figure) => expect.closeTo(figure, 12));

const example = chainOf([
  [0, 1, 0, 0],
  [1, 0, 0, 0],
  [0, 0, 1, 0],
  [0.25, 0, 0.25, 0.5],
]);

test("classes, stationary distributions and absorption of a periodic chain with two closed classes", () => {
  expect(communicatingClasses(example)).toEqual([
    { states: [0, 1], closed: true, period: 2 },
    { states: [2], closed: true, period: 1 },
    { states: [3], closed: false, period: 1 },
  ]);
  const figures = (found) => found.map(({ probabilities }) => [...probabilities]);
  expect(figures(stationaryDistributions(example))).toEqual([
    [0.5, 0.5, 0, 0],
    [0, 0, 1, 0],
  ]);
  expect(figures(absorptionProbabilities(example))).toEqual([
    [1, 1, 0, 0.5],
    [0, 0, 1, 0.5],
  ]);
});

test("its limiting and deviation matrices", () => {
  const [limit, deviation] = [limitingMatrix(example), deviationMatrix(example)];
  expect([...limit[3]]).toEqual(near([0.25, 0.25, 0.5, 0]));
  expect([...deviation[3]]).toEqual(near([-3 / 8, -5 / 8, -1, 2]));
  expect([...deviation[0], ...deviation[1]]).toEqual(near([0.25, -0.25, 0, 0, -0.25, 0.25, 0, 0]));
});

test("the Laurent terms of example 10.2.2", () => {
  const model = tabulate(2, (s) =>
    s === 0
      ? [
          [4, [[0, 1]]],
          [0, [[1, 1]]],
        ]
      : [[8, [[0, 1]]]],
  );
  const terms = (action) => laurentTerms(model, { 0: action }, 1).flatMap((term) => [...term]);
  expect(terms(0)).toEqual(near([4, 4, 0, 4, 0, -4]));
  expect(terms(1)).toEqual(near([4, 4, -2, 2, 1, -1]));
});

test("the Laurent terms of example 10.1.1, whose policies tie in bias", () => {
  const model = fromJson(loadCase("10.1.1-bias-tie").model);
  const terms = (s1) => laurentTerms(model, { s1 }, 1).map((term) => term[0]);
  expect([terms("a12"), terms("a11")]).toEqual([near([0, 2, -2]), near([0, 2, -3])]);
});

test("bad requests are refused with the reason", () => {
  const model = tabulate(1001, (s) => [
    [0, [[s, 1]]],
    [1, [[0, 1]]],
  ]);
  expect(() => communicatingClasses(model)).toThrow(/no action is given/);
  expect(() => limitingMatrix(model)).toThrow(/limit is 1,000/);
  expect(() => laurentTerms(example, {}, 0.5)).toThrow(/whole number/);
});

test.each([false, true])("gain, bias and later terms agree with exact arithmetic (randomised: %s)", (randomised) => {
  const pairs = arbitraryModel({ maxStates: 6, probabilities: "fraction" }).chain((json) =>
    fc.tuple(fc.constant(json), arbitraryPolicy(json, { randomised })),
  );
  const property = fc.property(pairs, ([json, policy]) => {
    const model = fromJson(json);
    const found = complete(evaluateGain(model, resolvePolicy(model, policy).ruleAt(1), { order: 2 }));
    const exact = evaluateExactly(asStored(json), { criterion: "n-discount", order: 2 }, policy);
    expectWithin(found.gain, exact.gain, found.errorBound);
    expect(found.errorBound).toBeLessThan(1e-11);
    for (const [k, term] of found.terms.entries()) {
      expectWithin(term, exact.terms[k], 1e-9 * Math.max(1, ...exact.terms[k].map((y) => Math.abs(toNumber(y)))));
    }
  });
  fc.assert(property, { seed: 10, numRuns: 100 });
});

test.each([60, 3000])("a queue of %d places is evaluated whichever end is rare", (n) => {
  for (const place of [(s) => s, (s) => n - 1 - s]) {
    const moves = (length) => [
      [place(Math.min(n - 1, length + 1)), 0.125],
      [place(Math.max(0, length - 1)), 0.875],
    ];
    const model = tabulate(n, (s) => [[place(s), moves(place(s))]]);
    const { gain, errorBound } = evaluate(model);
    expect(gain[0]).toBeCloseTo(1 / 6, 10);
    expect(errorBound).toBeLessThan(1e-9);
    expect(stationaryDistributions(model)[0].probabilities[place(40)] / (6 / 7 ** 41)).toBeCloseTo(1, 10);
  }
});

test("two states that trade places with probability 1e-18", () => {
  const { gain, bias, errorBound } = evaluate(
    tabulate(2, (s) => [
      [
        s,
        [
          [s, 1],
          [1 - s, 1e-18],
        ],
      ],
    ]),
  );
  expect([...gain, bias[0] / 1e18, bias[1] / 1e18]).toEqual(near([0.5, 0.5, -0.25, 0.25]));
  expect(errorBound).toBeLessThan(1e-12);
});

test("fifty thousand closed pairs are evaluated together", () => {
  const { gain, bias } = evaluate(tabulate(100_000, (s) => [[s, [[s ^ 1, 1]]]]));
  expect(gain.every((g, s) => g === (s | 1) - 0.5)).toBe(true);
  expect(bias.every((h, s) => h === (s % 2 ? 0.25 : -0.25))).toBe(true);
});

test("a large chain that mixes at once has the bias r − g", () => {
  const n = 512;
  const model = tabulate(n, (s) => [[s, Array.from({ length: n }, (_, target) => [target, 1 / n])]]);
  const { gain, bias, classes } = evaluate(model);
  expect([gain[7], bias[7], classes.closedCount]).toEqual(near([255.5, 7 - 255.5, 1]));
});

test("a bias beyond floating point comes with a warning, and the gain still with its proof", () => {
  const n = 2000;
  const model = tabulate(n, (s) => [
    s === n - 1
      ? [1, [[s, 1]]]
      : [
          0,
          [
            [s + 1, 0.25],
            [Math.max(0, s - 1), 0.75],
          ],
        ],
  ]);
  const { gain, errorBound, warnings } = evaluate(model);
  expect([gain[0], errorBound]).toEqual(near([1, 0]));
  expect(warnings).toEqual([expect.stringMatching(/do not rely on the bias/)]);
});
