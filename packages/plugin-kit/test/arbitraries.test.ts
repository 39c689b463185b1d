import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryModel, arbitraryPolicy, exact } from "../src/reference/index.js";
import { structureOf } from "../src/reference/oracle/chain.js";
import { stepsUnder } from "../src/reference/oracle/choices.js";
import { sum } from "../src/reference/rational.js";

const sample = (options) => fc.sample(arbitraryModel(options), { seed: 1, numRuns: 200 });

test.each(["dyadic", "fraction"])("%s probabilities sum to exactly 1", (probabilities) => {
  for (const { next } of sample({ probabilities }).flatMap(({ choices }) => choices)) {
    expect(sum(Object.values(next).map(exact)).toFraction()).toBe("1");
  }
});

test("rewards keep to their sign and reach their scale", () => {
  const models = sample({ rewardSign: "non-positive", rewardScale: 1e9 });
  const rewards = models.flatMap(({ choices }) => choices.map(({ reward }) => reward));
  expect([Math.min(...rewards), Math.max(...rewards)]).toEqual([-4e9, 0]);
  expect(rewards).toContain(-1e9 - 1);
});

test("awkward models are common", () => {
  const models = sample({});
  const share = (holds) => models.filter(holds).length / models.length;
  const twins = ({ choices }) =>
    new Set(choices.map(({ action, ...rest }) => JSON.stringify(rest))).size < choices.length;
  const multichain = (model) => {
    const [policy] = fc.sample(arbitraryPolicy(model, { randomised: true }), { seed: 1, numRuns: 1 });
    return structureOf(stepsUnder(model, policy)).classes.length > 1;
  };
  expect(share(({ states }) => states.length === 1)).toBeGreaterThan(0.1);
  expect(share(twins)).toBeGreaterThan(0.1);
  expect(share(multichain)).toBeGreaterThan(0.1);
});
