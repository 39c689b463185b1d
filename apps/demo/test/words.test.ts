import { expect, test } from "vitest";
import { boundText, figureText } from "../src/words/figures.js";

test.each([
  [35.021555, "35.0216"],
  [-0, "0"],
  [-1234567.8, "−1,234,568"],
  [3.016e-11, "3.02 × 10⁻¹¹"],
  [-Infinity, "−∞"],
])("the figure %s is shown as %s", (value, text) => {
  expect(figureText(value)).toBe(text);
});

test.each([
  [4.91e-13, "5.0 × 10⁻¹³"],
  [9.94e-7, "1.0 × 10⁻⁶"],
  [0.25, "0.25"],
  [0.2501, "0.26"],
  [1234, "1,300"],
  [0, "0"],
  [Infinity, "none"],
])("the bound %s is rounded up to %s", (bound, text) => {
  expect(boundText(bound)).toBe(text);
});
