import { expect, test } from "vitest";
import { formatFigure, formatPercent } from "../src/index.js";

test.each([
  [2 / 3, "0.666667"],
  [-0, "0"],
  [1.5e-12, "1.5e-12"],
  [78_733.8045, "78,733.8"],
  [-32_949_469.609, "-32,949,470"],
  [Infinity, "Infinity"],
])("the figure %d is %s", (value, text) => expect(formatFigure(value)).toBe(text));

test.each([
  [0.975, "97.5%"],
  [5 / 17, "29.41%"],
  [4e-6, "0.0004%"],
  [1 - 4e-6, "99.9996%"],
  [1 - 1e-15, "100%"],
  [-1e-17, "0%"],
])("the share %d is %s", (share, text) => expect(formatPercent(share)).toBe(text));
