import { streamTable, textSource } from "@mdpkit/formats";
import { expect, test } from "vitest";

async function read(text) {
  const warnings = [];
  const recognise = (heading) => ({ id: "text", cost: "numbers" })[heading];
  const options = { recognise, wanted: "Name a cost.", warn: (warning) => warnings.push(warning) };
  const table = await streamTable(textSource(text, "t.csv"), options);
  const rows = [];
  for await (const { line, cells, fault } of table.rows()) {
    rows.push([line, fault ?? cells[1].number ?? cells[1].fault ?? cells[1].text]);
  }
  return { ...table, rows, warnings };
}

test("finds the header below a title, and leaves out a total with a warning", async () => {
  const { columns, rows, warnings, headerLine } = await read("Costs, 2024\n\nid;cost\na;1,5\nb;2\nTotal;3,5\n");
  expect([headerLine, columns, rows]).toEqual([
    3,
    ["id", "cost"],
    [
      [4, 1.5],
      [5, 2],
    ],
  ]);
  expect(warnings).toEqual(["t.csv, line 6: This row adds up the others, and was left out."]);
});

test("a late figure settles the decimal mark of an early one", async () => {
  const { rows, hasDecimalCommas } = await read(`id;cost\na;1.234\n${"b;1\n".repeat(30_000)}c;0,5\n`);
  expect([rows[0][1], hasDecimalCommas]).toEqual([1234, true]);
});

test("a column of text says nothing of the decimal mark", async () => {
  expect((await read("id;cost\n1,5;1.234\n")).rows[0][1]).toMatch(/ambiguous/);
});

test("a row with too many cells spoils only itself", async () => {
  const { rows } = await read("id,cost\na,1,5\nb,2\n");
  expect(rows).toEqual([
    [2, expect.stringMatching(/3 cells, and the header 2/)],
    [3, 2],
  ]);
});

test("the fence of a table that was copied from Markdown is no row", async () => {
  expect((await read("```csv\nid,cost\na,1\n```\n")).rows).toEqual([[3, 1]]);
});

test("says what the header should hold", async () => {
  await expect(read("x,y\n1,2\n")).rejects.toThrow('t.csv, line 1: Name a cost. This row has "x", "y".');
});
