import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { example, folderWith, mdpkit, near, resultOf } from "./helpers.js";

test("a row gives what `mdpkit model` gives for the same flags", async () => {
  const { rows } = await resultOf(["sweep inventory --discount 0.9 --backlog --table", [example("items.csv")]]);
  const flags = "model inventory --discount 0.9 --backlog --holding-cost 0.5 --shortage-cost 12 --demand";
  const { objective, details, summary } = await resultOf([flags, [example("sales.csv")]]);
  expect(rows.map(({ id }) => id)).toEqual(["bolts", "hinges", "valves", "pumps", "filters"]);
  expect(rows[4]).toMatchObject({ objective, details, summary });
});

test("a grid gives the secretary problem's known chances", async () => {
  const { rows } = await resultOf("sweep secretary --vary candidates=3:5:1");
  expect(rows.map(({ inputs, objective }) => [inputs.candidates, objective])).toEqual([
    [3, near(1 / 2)],
    [4, near(11 / 24)],
    [5, near(13 / 30)],
  ]);
});

test("a bad row is told with its line, the rest are written, and the status is 2", async () => {
  const at = folderWith({ "items.csv": "id;Name;candidates\n007;x;3\nb;y;-4\n" });
  const { status, stdout, stderr } = await mdpkit([
    "sweep secretary --keep name",
    ["--table", at("items.csv"), "--out", at("out.csv")],
  ]);
  expect([status, stdout]).toEqual([2, `Solved 1 of 2 rows. Wrote ${at("out.csv")}.\n`]);
  expect(stderr).toMatch(/items.csv, line 3: The parameter candidates is -4.*\n1 row failed/);
  expect(readFileSync(at("out.csv"), "utf8")).toMatch(/^id,Name,objective,passOver,.*\n'007,x,0.5.*\nb,y,,.*line 3/);
  expect(readdirSync(at())).toEqual(["items.csv", "out.csv"]);
});

test("reads standard input and prints CSV; a row that does not converge makes the status 3", async () => {
  const { status, stdout } = await mdpkit(
    "sweep replacement --table - --discount 0.99 --solver value-iteration",
    "max-iterations\n2\n",
  );
  expect([status, stdout]).toEqual([3, expect.stringMatching(/^max-iterations,objective,.*\n2,.*,false,/)]);
});

test("never writes over the table, or over a file that a flag names", async () => {
  const files = { "items.csv": "id\na\n", "sales.csv": "sold\n1\n2\n" };
  const at = folderWith(files);
  for (const [name, text] of Object.entries(files)) {
    const { status, stderr } = await mdpkit([
      "sweep inventory",
      ["--table", at("items.csv"), "--demand", at("sales.csv"), "--out", at(name)],
    ]);
    expect([status, stderr, readFileSync(at(name), "utf8")]).toEqual([2, expect.stringMatching(/is an input/), text]);
  }
});

test.each([
  ["sweep inventory", /nothing to sweep/],
  ["sweep inventroy --price 3", /no model named "inventroy"/],
  ["sweep inventory --vary price", /needs a name and values/],
  ["sweep inventory --vary price=1 --vary price=2", /twice/],
  ["sweep inventory --vary price=1 --out results.txt", /\.csv, \.json/],
  ["sweep inventory --vary price=1 --queue night", /needs --redis/],
  ["sweep inventory --vary price=1 --threads 9999", /from 1 to 256/],
  ["sweep inventory --vary price=1 --redis hush", /URL cannot be read(?!.*hush)/],
  ["worker", /--redis/],
])("refuses %s", async (args, message) => {
  expect(await mdpkit(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});
