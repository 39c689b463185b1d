import fc from "fast-check";
import { expect, test } from "vitest";
import { asStored, distance, exact, expectCase, expectWithin, loadCases, toNumber } from "../src/index.js";

test("a double is taken as it is, and a string as written", () => {
  expect(exact(0.1).toFraction()).toBe("3602879701896397/36028797018963968");
  expect(exact("-2.5e-3").toFraction()).toBe("-1/400");
  expect(distance(1 / 3, "1/3").toFraction()).toBe(`1/${3n * 2n ** 54n}`);
});

test("conversion to a double is correctly rounded", () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(double, (x) => toNumber(exact(x)) === x),
    { seed: 1 },
  );
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 1 }), (n, d) => toNumber(exact(`${n}/${d}`)) === n / d),
    { seed: 1 },
  );
});

test("expectWithin sees less than a rounding error", () => {
  expectWithin([1 / 3, Infinity], [exact("1/3"), Infinity], 2e-17);
  expect(() => expectWithin([1 / 3], [exact("1/3")], 1e-17)).toThrow("not within");
  expect(() => expectWithin([Infinity], [-Infinity], 1)).toThrow("not within");
  expect(() => expectWithin([Number.NaN], [0], Infinity)).toThrow("not within");
  expect(() => expectWithin([], [0], 1)).toThrow("0 figures");
});

test("asStored rounds fractions to doubles", () => {
  const model = { states: ["s"], choices: [{ state: "s", action: "a", reward: "1/3", next: { s: "1" } }] };
  expect(asStored(model).choices[0]).toMatchObject({ reward: 1 / 3, next: { s: 1 } });
});

test("expectCase catches each kind of wrong answer", () => {
  const entry = { name: "c", problem: {}, expect: { values: { s: "1/2", t: "Infinity" }, actions: { s: ["a"] } } };
  const right = { values: { s: 0.5000001, t: Infinity }, policy: { s: { a: 1, b: 0 } } };
  expectCase(right, entry);
  expect(() => expectCase({ ...right, values: { s: 0.50001, t: Infinity } }, entry)).toThrow("values of s");
  expect(() => expectCase({ ...right, values: { s: 0.5, t: 1e300 } }, entry)).toThrow("values of t");
  expect(() => expectCase({ ...right, policy: { s: { a: 0.5, b: 0.5 } } }, entry)).toThrow("takes a and b");
  expect(() => expectCase({}, entry)).toThrow("no action");
  expect(() => expectCase(right, { ...entry, expect: { error: "infeasible" } })).toThrow("should be refused");
});

test("a filter that finds no case is an error", () => {
  expect(() => loadCases(() => false)).toThrow("No case");
});
