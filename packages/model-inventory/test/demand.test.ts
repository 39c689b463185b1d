import { readFileSync } from "node:fs";
import { readTable, textSource } from "@mdpkit/formats";
import { expect, test } from "vitest";
import { parseDemand } from "../src/demand/parse.js";
import { readSales } from "../src/demand/sales.js";

const read = async (text, ...columns) => readSales(await readTable(textSource(text, "sales.csv")), ...columns);

test.each([
  ["poisson:0.001", 0.001, 0.001],
  ["Poisson: 900", 900, 900],
  ["negative-binomial:10,25", 10, 25],
  ["negative-binomial:0.2,3", 0.2, 3],
  ["negative-binomial:7,7", 7, 7],
  ["0.25, 1/2, 0.25", 1, 0.5],
])("%s has its mean and variance", (text, mean, variance) => {
  const [demand] = parseDemand(text);
  expect(demand.mean / mean).toBeCloseTo(1, 8);
  const found = demand.probabilities.reduce((sum, p, i) => sum + p * (demand.least + i - mean) ** 2, 0);
  expect(found / variance).toBeCloseTo(1, 7);
});

test.each([
  "",
  "10",
  "1",
  "poisson",
  "poisson:",
  "poisson:-1",
  "poisson:10,5",
  "normal:5,2",
  "negative-binomial:5,0.3",
  "0.5,0.4",
  "0.5;0.5",
])("the demand %j is refused", (text) => expect(() => parseDemand(text)).toThrow(/parameter demand/));

test.each([
  ["4\n0\n5\n", "1"],
  ["sales\n4\n0\n5\n", "sales"],
  ["date,id,qty\n2024-01-01,17,4\n2024-01-02,93,0\n2024-01-03,20,5\n", "qty"],
  ["Week;Sales;UnitsSold;Unit price\n1;10,0;4;2,5\n2;0;0;2,5\n3;12,5;5;2,5\n", "UnitsSold"],
  ["week,units in stock,sales\n1,9,4\n2,5,0\n3,5,5\n", "sales"],
  ["Woche,Menge\n1,4\n2,0\n3,5\n", "Menge"],
  ["20240130,4\n20240131,0\n20240201,5\n", "2"],
  ["week,widgets\n1,4\n2,0\n3,5\nTotal,9\n", "widgets"],
  ["demand,probability\n0,0.25\n4,0.75\n", "demand"],
])("finds the units sold in %j", async (text, column) => {
  const sales = await read(text);
  expect(sales.column).toBe(column);
  expect(sales.seasons[0].mean).toBeCloseTo(3, 12);
});

test.each([
  ["north,south\n4,1\n0,7\n5,2\n", /demand-column is needed.*"north", "south"/],
  ["week,revenue\n1,40\n2,0\n3,50\n", /demand-column is needed/],
  ["week,units\n1,4\n2,lots\n3,5\n", /line 3, "units" is "lots"/],
  ["week,units\n1,4\n2,\n3,5\n", /line 3, "units" is empty/],
  ["week,units\n1,4\n2,-1\n3,5\n", /line 3/],
  ["week,units\n1,4\n2,1.5\n3,5\n", /line 3.*whole number/],
  ["week,sku,units\n1,A,4\n1,B,5\n", /line 3, "B" is a second product/],
])("refuses %j", (text, message) => expect(read(text)).rejects.toThrow(message));

test("takes a named column, and seasons in order of appearance", async () => {
  const { seasons } = await read("day,north,south\nFri,4,1\nSat,0,7\nFri,5,2\nSat,1,9\n", "South", "day");
  expect(seasons.map(({ mean }) => mean)).toEqual([1.5, 8]);
  await expect(read("a,b\n1,2\n", "c")).rejects.toThrow(/no such column/);
});

test("warns of repeated and missing dates", async () => {
  const dated = (...days) => read(`date,units\n${days.map((day) => `2024-03-${day},2\n`).join("")}`);
  expect((await dated(11, 12, 12)).warnings.at(-1)).toMatch(/line 4 repeats a date/);
  expect((await dated(11, 12, 15)).warnings.at(-1)).toMatch(/line 4 comes 3 days after/);
});

test("reads the example file without a warning", async () => {
  const sales = await read(readFileSync(new URL("../../../examples/sales.csv", import.meta.url), "utf8"));
  expect(sales).toMatchObject({ column: "units sold", warnings: [] });
});
