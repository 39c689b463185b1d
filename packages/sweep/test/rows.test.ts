import { textSource } from "@mdpkit/formats";
import { sweepInThisThread } from "@mdpkit/sweep";
import { describe, expect, test } from "vitest";
import { registry } from "./fixtures/shop.js";

async function rowsOf(request, options) {
  const table = typeof request.table === "string" ? textSource(request.table, "in/items.csv") : request.table;
  const rows = [];
  for await (const row of sweepInThisThread(registry, { model: "shop", ...request, table }, options)) rows.push(row);
  return rows;
}
const answers = async (request) => (await rowsOf(request)).map((row) => row.error?.message ?? row.objective);
const echoes = async (request) =>
  (await rowsOf({ ...request, parameters: { act: "echo" } })).map((row) => row.error?.message ?? row.details);

describe("a table", () => {
  test("a cell overrides a flag, and an empty one falls back to the flag or the default", async () => {
    const table = "id,unit-cost,count\na,2,3\nb,,3\nc,2,\nd\n";
    expect(await answers({ table, parameters: { unitCost: 5 } })).toEqual([6, 15, 20, 50]);
  });

  test.each(["unit-cost", "--unit-cost", "unitCost", "Unit Cost", "UNIT_COST", "Unit cost (€)"])(
    "knows the heading %s",
    async (heading) => expect(await answers({ table: `${heading},count [pcs]\n2,4\n` })).toEqual([8]),
  );

  test("reads numbers as spreadsheets write them", async () => {
    const table = "Catalogue\n\nID;unit-cost;count\na;0,5;1.000\nb;2,50 €;2\nc;1/4;8\n";
    expect(await answers({ table })).toEqual([500, 5, 2]);
  });

  test("under a heading in percent, 25 is a quarter and 0.25 is in doubt", async () => {
    expect(await answers({ table: "unit-cost (%)\n25\n0.5%\n0.25\n" })).toEqual([
      2.5,
      0.05,
      expect.stringMatching(/share or a percentage/),
    ]);
  });

  test("tells a list's commas from decimal commas, or refuses", async () => {
    const rates = async (table) => (await echoes({ table })).map((echo) => echo.rates ?? echo);
    expect(await rates('id,rates\na,"2,4"\nb,0.5 1\n')).toEqual([
      [2, 4],
      [0.5, 1],
    ]);
    expect(await rates("id;rates\na;0,5 1,5\nb;2,4,6\nc;2, 4\nd;2,4\n")).toEqual([
      [0.5, 1.5],
      [2, 4, 6],
      [2, 4],
      expect.stringMatching(/one number or two/),
    ]);
  });

  test("an id stays as it was written", async () => {
    const ids = ["007", "=SUM(A1)", "1e3", "1.50", "007", ""];
    const rows = await rowsOf({ table: `count,id\n${ids.map((id) => `1,${id}\n`).join("")}` });
    expect(rows.map(({ id }) => id)).toEqual(ids);
  });

  test("a bad row names its line, and does not stop the rest", async () => {
    const table = "id,unit-cost,act,\n\na,-1\nb,two\nc,1,,,5\nd,1,,stray\ne,1,throw\nf,3\n";
    const rows = await rowsOf({ table });
    expect(rows.map((row) => row.error?.message ?? row.objective)).toEqual([
      "items.csv, line 3: The parameter unit-cost is -1. It must be a number, at least 0.",
      expect.stringMatching(/^items.csv, line 4: The parameter unit-cost is "two"/),
      expect.stringMatching(/^items.csv, line 5: This row has 5 cells/),
      'items.csv, line 6: "stray" stands in column 4, which has no heading.',
      "items.csv, line 7: The model shop failed: a slip",
      30,
    ]);
    expect(rows.map(({ id }) => id).join("")).toBe("abcdef");
  });

  test("passes over a first column with no heading, as pandas and R write, and says so", async () => {
    const notices = [];
    const rows = await rowsOf({ table: ",id,count\n0,a,2\n1,b,3\n" }, { onNotice: (notice) => notices.push(notice) });
    expect(rows.map(({ objective }) => objective)).toEqual([2, 3]);
    expect(notices).toEqual([expect.stringMatching(/first column has no heading/)]);
  });

  test("copies the kept columns or, with no id, all of them", async () => {
    const [kept] = await rowsOf({ table: "id,Shelf,count\na,04,2\n", keep: ["shelf"] });
    const [anonymous] = await rowsOf({ table: "Count,unit-cost\n2,\n" });
    expect([kept.inputs, anonymous.inputs]).toEqual([{ Shelf: "04" }, { count: 2, "unit-cost": null }]);
  });

  test("copies columns that plainly describe a row", async () => {
    const [{ inputs }] = await rowsOf({ table: "id,Product name,count,Remarks\na,Bolt,2,new\n" });
    expect(inputs).toEqual({ "Product name": "Bolt", Remarks: "new" });
  });

  test("may be a list of objects", async () => {
    const table = [{ id: 1, unitCost: 2 }, { id: 2, count: 0.5 }, { unitCost: 3 }];
    expect(await answers({ table })).toEqual([20, expect.stringMatching(/^Row 2: The parameter count/), 30]);
  });
});

describe("the problem", () => {
  test("comes from columns too, and the kernel keeps to one thread", async () => {
    const table = "id,criterion,discount,horizon,epsilon\na,,,,\nb,Average,,,0.01\nc,,50%,4,\n";
    expect(
      (await echoes({ table, problem: { discount: 0.9 } })).map(({ problem, options }) => [problem, options]),
    ).toEqual([
      [{ discount: 0.9 }, { threads: 1 }],
      [{ criterion: "average" }, { threads: 1, epsilon: 0.01 }],
      [{ discount: 0.5, horizon: 4 }, { threads: 1 }],
    ]);
  });
});

describe("a grid", () => {
  test.each([
    ["unit-cost", "0.1:0.5:0.1", [0.1, 0.2, 0.3, 0.4, 0.5]],
    ["unit-cost", "1:2:0.4", [1, 1.4, 1.8]],
    ["unit-cost", "3:3:1", [3]],
    ["unit-cost", "1e-7:3e-7:1e-7", [1e-7, 2e-7, 3e-7]],
    ["discount-rate", "0.3:-0.1:-0.1", [0.3, 0.2, 0.1, 0, -0.1]],
    ["count", "1,5:15:5,100", [1, 5, 10, 15, 100]],
    ["demand", "poisson:2:6:2", ["poisson:2", "poisson:4", "poisson:6"]],
    ["rates", "1,2|3,4", ["1,2", "3,4"]],
    ["open", "yes,no", ["yes", "no"]],
    ["count", [2, 1], [2, 1]],
  ])("%s=%s", async (name, values, expected) => {
    expect((await rowsOf({ vary: { [name]: values } })).map(({ inputs }) => inputs[name])).toEqual(expected);
  });

  test("is laid over each row, the last name fastest", async () => {
    const rows = await rowsOf({ table: "id,unit-cost\na,1\nb,10\n", vary: { count: "1,2", horizon: "5,6" } });
    expect(rows.map(({ id, inputs, objective }) => `${id} ${inputs.count} ${inputs.horizon} ${objective}`)).toEqual([
      ...["a 1 5 1", "a 1 6 1", "a 2 5 2", "a 2 6 2"],
      ...["b 1 5 10", "b 1 6 10", "b 2 5 20", "b 2 6 20"],
    ]);
  });
});

test.each([
  [{ table: "id,unit-cots\na,1\n" }, /items.csv, line 1: The model has no parameter "unit-cots".*--keep.*unit-cost/],
  [{ table: "count,Count\n1,2\n" }, /"count" and "Count" mean the same/],
  [{ table: "id\na\n", keep: ["name"] }, /no column "name" to keep/],
  [{ table: "count\n1\n", vary: { count: "1,2" } }, /is a column and is varied too/],
  [{ table: "" }, /empty/],
  [{ table: "id,count\n" }, /items.csv, line 1: The table has no rows/],
  [{ table: "id\na\n", parameters: { unitCost: -1 } }, /unit-cost is -1/],
  [{ table: "id\na\n", parameters: { cots: 1 } }, /no parameter "cots"/],
  [{ table: "id\na\n", options: { solver: "guess" } }, /no solver named "guess"/],
  [{ table: "id\na\n", model: "shops" }, /no model named "shops"/],
  [{ vary: { cots: "1,2" } }, /no such parameter/],
  [{ vary: { count: "1:5" } }, /from:to:step/],
  [{ vary: { count: "1:5:0" } }, /never lead from 1 to 5/],
  [{ vary: { count: "5:1:1" } }, /never lead from 5 to 1/],
  [{ vary: { count: "" } }, /no value or range/],
  [{ vary: { count: "1:1e12:1" } }, /limit is 2,000,000/],
  [{ vary: { count: "1:2000:1", unitCost: "1:2000:1" } }, /4,000,000 rows/],
  [{}, /nothing to sweep/],
])("refuses %j as a whole", async (request, message) => {
  await expect(rowsOf(request)).rejects.toThrow(message);
});
