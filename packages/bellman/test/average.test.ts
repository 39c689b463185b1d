import { evaluateGain } from "@mdpkit/chains";
import { complete, fromJson, nameRule, resolvePolicy } from "@mdpkit/core";
import {
  arbitraryModel,
  arbitraryPolicy,
  asStored,
  evaluateExactly,
  expectWithin,
  solveExactly,
  toNumber,
} from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { certifyGain, improveMultichain, optimiseGain } from "../src/index.js";

const average = { criterion: "average" };

function forRules(randomised, check) {
  const pairs = arbitraryModel({ maxStates: 4, objective: "max", probabilities: "fraction" }).chain((json) =>
    fc.tuple(fc.constant(json), arbitraryPolicy(json, { randomised })),
  );
  const property = fc.property(pairs, ([json, policy]) => {
    const [model, stored] = [fromJson(json), asStored(json)];
    const gainOf = (rule) => evaluateExactly(stored, average, nameRule(model, model, rule)).gain;
    check({ model, rule: resolvePolicy(model, policy).ruleAt(1), best: solveExactly(stored, average).gain, gainOf });
  });
  fc.assert(property, { seed: 11, numRuns: 100 });
}

test.each([false, true])("any rule's certificate covers its gain and its loss (randomised: %s)", (randomised) => {
  forRules(randomised, ({ model, rule, best, gainOf }) => {
    const { gain, errorBound } = complete(certifyGain({ model }, rule));
    expectWithin(gain, best, errorBound);
    expectWithin(gainOf(rule), best, errorBound);
  });
});

test("multichain improvement ends at an optimal rule, which its certificate shows", () => {
  forRules(false, ({ model, rule, best, gainOf }) => {
    let steps = 0;
    while (complete(improveMultichain(model, rule.choices, complete(evaluateGain(model, rule)))) > 0) {
      expect(++steps).toBeLessThan(30);
    }
    expectWithin(gainOf(rule), best, 1e-12);
    expect(complete(certifyGain({ model }, rule)).errorBound).toBeLessThan(1e-6);
  });
});

test("optimising from any rule reaches the best gain", () => {
  forRules(false, ({ model, rule, best, gainOf }) => {
    const answer = complete(optimiseGain({ model }, rule));
    expectWithin(gainOf(answer.rule), best, answer.errorBound);
    expect([...answer.gain]).toEqual(best.map((gain) => expect.closeTo(toNumber(gain), 6)));
    expect(answer.errorBound).toBeLessThan(1e-6);
  });
});
