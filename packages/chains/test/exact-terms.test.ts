import { complete, fromJson, resolvePolicy } from "@mdpkit/core";
import { arbitraryModel, arbitraryPolicy, evaluateExactly, expectWithin, Fraction, loadCase } from "@mdpkit/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ExactChain, ExactRow, ExactVector, provedLaurentTerms } from "../src/index.js";

function exactTerms(json, policy, order) {
  const model = fromJson(json);
  const rule = resolvePolicy(model, policy).ruleAt(1);
  const read = (choice) => ExactRow.read(model, choice, "as-written");
  const chain = new ExactChain(json.states.map((_, state) => ExactRow.under(model, rule, state, "as-written", read)));
  return Array.from({ length: order + 2 }, (_, k) => complete(complete(chain.term(k - 1)).toText()));
}

test.each([
  ["10.1.1-blackwell", "a12", 0, ["0", "2", "-2"]],
  ["10.1.1-blackwell", "a11", 0, ["0", "2", "-3"]],
  ["10.2.3-bias-needs-third-equation", "a11", 0, ["4", "0", "0"]],
  ["10.2.3-bias-needs-third-equation", "a11", 1, ["4", "4", "-4"]],
  ["10.2.3-bias-needs-third-equation", "a12", 0, ["4", "-2", "1"]],
  ["10.2.3-bias-needs-third-equation", "a12", 1, ["4", "2", "-1"]],
])("the Laurent terms of %s under %s, in state %i", (name, action, state, terms) => {
  expect(exactTerms(loadCase(name).model, { s1: action }, 1).map((term) => term[state])).toEqual(terms);
});

test("Laurent terms agree with the deviation matrix: exactly, or within their bounds", { timeout: 60_000 }, () => {
  const chains = arbitraryModel({ maxStates: 7, objective: "max" }).chain((json) =>
    fc.tuple(fc.constant(json), arbitraryPolicy(json, { randomised: true })),
  );
  const property = fc.property(chains, ([json, policy]) => {
    const { terms } = evaluateExactly(json, { criterion: "n-discount", order: 2 }, policy);
    expect(exactTerms(json, policy, 2)).toEqual(terms.map((term) => term.map((figure) => figure.toFraction())));
    const model = fromJson(json);
    const proved = complete(provedLaurentTerms(model, resolvePolicy(model, policy).ruleAt(1), 2));
    for (const [k, { high, size }] of proved.terms.entries()) {
      expect(proved.errors[k]).toBeLessThan(1e-6 * (1 + size));
      expectWithin(high, terms[k], proved.errors[k] + Number.EPSILON * size);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});

test("figures are read as written, or as stored", () => {
  const read = (figures, reading) => complete(ExactVector.fromFigures(figures, reading).toText());
  expect(read([0.1, 1e21, "-.5/1.5", " +2.E-1 ", "0"], "as-written")).toEqual([
    "1/10",
    `${10n ** 21n}`,
    "-1/3",
    "1/5",
    "0",
  ]);
  expect(read([0.1], "as-stored")).toEqual([`3602879701896397/${2n ** 55n}`]);
  expect(() => read(["1e-99999999"], "as-written")).toThrow(/digits/);
});

test("the nearest double to a stored figure is itself", () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (figure) => {
    expect(ExactVector.fromFigures([figure, 1 / 3], "as-stored").toDoubles()[0]).toBe(figure + 0);
  });
  fc.assert(property, { seed: 3 });
});

test("long fractions are put in lowest terms", () => {
  const long = fc.bigInt({ min: 1n, max: 2n ** 900n });
  const property = fc.property(long, long, long, (above, below, common) => {
    const [text] = complete(new ExactVector([-above * common], below * common).toText());
    expect(text).toBe(new Fraction(-above, below).toFraction());
  });
  fc.assert(property, { seed: 3 });
});
