import { expect, test } from "vitest";
import { quote, quoteList, toNumber } from "../src/index.js";

test("reads decimals and fractions", () => {
  expect([" 1 / 4 ", "-.5", "1e3", "+2.", "1.5/3"].map(toNumber)).toEqual([0.25, -0.5, 1000, 2, 0.5]);
});

test.each(["", " ", "0x10", "1,5", "1/2/3", "Infinity", null, true, [[1]]])("%j is not a number", (value) => {
  expect(toNumber(value)).toBeNaN();
});

test("a quoted name is short, and holds nothing that a terminal obeys", () => {
  expect(quote("a\u001b[2J\u009b\u202e\n")).toBe('"a\\u001b[2J\\u009b\\u202e\\n"');
  expect(quote("x".repeat(1000))).toBe(`"${"x".repeat(80)}…"`);
  expect(quoteList("abcdefghij")).toBe('"a", "b", "c", "d", "e", "f", "g", "h" and 2 more');
});
