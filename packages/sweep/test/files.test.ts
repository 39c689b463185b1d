import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { sweep, sweepToFile } from "@mdpkit/sweep/node";
import { build } from "tsup";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { registry } from "./fixtures/shop.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const root = mkdtempSync(join(tmpdir(), "mdpkit-sweep-"));
const engine = { registry, worker: pathToFileURL(join(root, "shop-worker.js")) };
let folder = "";
const at = (name) => join(folder, name);
const read = (name) => readFileSync(at(name), "utf8");
const solved = () => read("log").trim().split("\n").map(Number);

beforeAll(async () => {
  writeFileSync(join(root, "package.json"), '{"type": "module"}');
  const entry = { "shop-worker": fixture("shop-worker.ts") };
  const tsconfig = fileURLToPath(new URL("../../../tooling/tsconfig.base.json", import.meta.url));
  const settings = { format: "esm", target: "es2022", noExternal: [/^@mdpkit/], outExtension: () => ({ js: ".js" }) };
  await build({ config: false, silent: true, entry, outDir: root, tsconfig, ...settings });
  expect(existsSync(engine.worker)).toBe(true);
});
beforeEach(() => {
  folder = mkdtempSync(join(root, "case-"));
});
afterAll(() => rmSync(root, { recursive: true }));

function run(table, { out = "out.csv", request = {}, revision, ...options } = {}) {
  if (table !== undefined) writeFileSync(at("items.csv"), table);
  const whole = { model: "shop", table: at("items.csv"), parameters: { log: at("log") }, ...request };
  return sweepToFile({ ...engine, revision }, whole, at(out), { threads: 1, ...options });
}

const counts = (length) => `id,count\n${Array.from({ length }, (_, i) => `item${i},${i}\n`).join("")}`;

/** Leaves the progress of a sweep that was stopped after some rows. */
async function interrupt(table, after, options) {
  const stop = new AbortController();
  const onProgress = ({ done }) => done === after && stop.abort();
  await expect(run(table, { ...options, signal: stop.signal, onProgress })).rejects.toMatchObject({ code: "aborted" });
  rmSync(at("log"));
}

describe("results", () => {
  const table = "count,id,act\n2,007,\n100,=SUM(A1),\n1.5,c,\n1,d,vague\n1,e,lose\n";

  test("as CSV", async () => {
    const summary = await run(table);
    expect(read("out.csv").split("\n")).toEqual([
      "id,objective,count,bulk,errorBound,converged,summary,warnings,error",
      "'007,2,2,,0,true,2 at 1.,,",
      `'=SUM(A1),100,100,"{""from"":100}",0,true,100 at 1.,,`,
      'c,,,,,,,,"items.csv, line 4: The parameter count is 1.5. It must be a whole number."',
      "d,1,1,,Infinity,false,1 at 1.,Nothing is proved.,",
      "e,-Infinity,1,,0,true,1 at 1.,,",
      "",
    ]);
    expect(summary).toMatchObject({ total: 5, failed: 1, notConverged: 1, warned: 1, resumed: 0 });
    expect(readdirSync(folder).sort()).toEqual(["items.csv", "log", "out.csv"]);
  });

  test("as JSON", async () => {
    await run(table, { out: "out.json" });
    const { model, rows } = JSON.parse(read("out.json"));
    expect([model, rows[0].id, rows[1].details.bulk, rows[2].error.code]).toEqual([
      "shop",
      "007",
      { from: 100 },
      "invalid-model",
    ]);
  });

  test("keep a varied value apart from a detail of the same name", async () => {
    await run("id\na\n", { request: { vary: { count: "3" } } });
    expect(read("out.csv")).toMatch(/^id,count,objective,details.count,errorBound.*\na,3,3,3,0,/);
  });

  test("never go over the table, or over a file that it names", async () => {
    writeFileSync(at("sales.csv"), "sold\n1\n");
    await expect(run("id,demand\na,sales.csv\n", { out: "items.csv" })).rejects.toThrow(/is an input/);
    await expect(run(undefined, { out: "sales.csv" })).rejects.toThrow(/is an input/);
    expect([read("items.csv"), read("sales.csv"), readdirSync(folder).length]).toEqual([
      "id,demand\na,sales.csv\n",
      "sold\n1\n",
      2,
    ]);
  });

  test("are not written for a table with no rows", async () => {
    await expect(run("id,count\n")).rejects.toThrow(/no rows/);
  });
});

test("a file that a cell names is found beside the table, and travels as data", async () => {
  mkdirSync(at("sales"));
  writeFileSync(at("sales/a.csv"), "sold\n4\n");
  writeFileSync(at("extra.json"), '{"x": 1}');
  await run("id,demand,extra,act\na,sales/a.csv,extra.json,echo\nb,sales/b.csv\n", { out: "out.json" });
  const [found, missing] = JSON.parse(read("out.json")).rows;
  const demand = { source: "a.csv", columns: ["sold"], rows: [{ line: 2, cells: [{ text: "4", number: 4 }] }] };
  expect(found.details).toMatchObject({ demand, extra: { x: 1 } });
  expect(missing.error.message).toMatch(/^items.csv, line 3: .*b.csv: The file cannot be read/);
});

describe("threads", () => {
  test("give the rows in input order, and the same file however many they are", async () => {
    const table = counts(40).replace("count", "count,act").replace("item0,0", "item0,0,slow");
    await run(table);
    await run(table, { out: "three.csv", threads: 3 });
    expect(read("three.csv")).toBe(read("out.csv"));
    const objectives = [];
    for await (const row of sweep(engine, { model: "shop", table: at("items.csv") }, { threads: 2 }))
      objectives.push(row.objective);
    expect(objectives).toEqual(Array.from({ length: 40 }, (_, i) => i));
  });

  test("that crash are replaced, and only a row that crashes every time is lost", async () => {
    await run("id,count,act\na,1,exit\nb,2,exit once\nc,3,trap\nd,4\n", { out: "out.json", threads: 2 });
    expect(JSON.parse(read("out.json")).rows.map((row) => row.objective ?? row.error.message)).toEqual([
      "items.csv, line 2: The thread that solved this row stopped: it exited with status 7",
      2,
      "items.csv, line 4: The thread that solved this row stopped: unreachable",
      4,
    ]);
    expect(solved().sort()).toEqual([1, 1, 1, 2, 2, 3, 3, 3, 4]);
  });

  test("that cannot start end the sweep", async () => {
    const rows = sweep({ ...engine, workerData: "no plugins" }, { model: "shop", vary: { count: "1:9:1" } });
    await expect(rows.next()).rejects.toThrow("A worker thread could not start: no plugins");
  });
});

describe("a sweep that was stopped", () => {
  test("leaves the old output alone, and goes on from where it was", async () => {
    await run(counts(20), { out: "whole.csv" });
    writeFileSync(at("out.csv"), "old");
    await interrupt(counts(20), 12);
    expect(read("out.csv")).toBe("old");
    expect(await run()).toMatchObject({ resumed: 12 });
    expect(solved()).toEqual([12, 13, 14, 15, 16, 17, 18, 19]);
    expect([read("out.csv"), existsSync(at("out.csv.progress"))]).toEqual([read("whole.csv"), false]);
  });

  test("solves again the rows of torn and damaged lines", async () => {
    await run(counts(6), { out: "whole.csv" });
    await interrupt(counts(6), 5);
    writeFileSync(at("out.csv.progress"), read("out.csv.progress").replace('"item1"', "\0\0").slice(0, -9));
    await run();
    expect([solved(), read("out.csv")]).toEqual([[1, 4, 5], read("whole.csv")]);
  });

  test.each([
    ["a cell", () => writeFileSync(at("items.csv"), read("items.csv").replace("a,1", "a,9"))],
    ["a file that a cell names", () => appendFileSync(at("sales.csv"), "2\n")],
    ["a flag", () => ({ request: { problem: { discount: 0.5 } } })],
    ["a plugin", () => ({ revision: "edited" })],
  ])("starts again where %s has changed", async (_, change) => {
    writeFileSync(at("sales.csv"), "sold\n1\n");
    await interrupt("id,count,demand\na,1,sales.csv\nb,2\nc,3\n", 2);
    const notices = [];
    expect(await run(undefined, { ...change(), onNotice: (notice) => notices.push(notice) })).toMatchObject({
      resumed: 0,
    });
    expect([solved().length, notices]).toEqual([3, [expect.stringMatching(/inputs have changed/)]]);
  });

  test("resumes from a file of version 1", async () => {
    copyFileSync(fixture("version-1.progress"), at("out.csv.progress"));
    expect(await run(counts(4), { request: { parameters: { unitCost: 2 } } })).toMatchObject({ resumed: 2 });
    expect(read("out.csv").match(/^item\d,\d/gm)).toEqual(["item0,0", "item1,2", "item2,4", "item3,6"]);
  });

  test.each([
    ["my notes\n", /something else/],
    ['{"format":"mdpkit-sweep-progress","version":2}\n', /later version/],
  ])("does not delete %j", async (text, message) => {
    writeFileSync(at("out.csv.progress"), text);
    await expect(run(counts(2))).rejects.toThrow(message);
    expect(read("out.csv.progress")).toBe(text);
  });
});

test("a table that is changed during the sweep gives no results", async () => {
  const onProgress = ({ done }) => done === 0 && writeFileSync(at("items.csv"), counts(5));
  await expect(run(counts(3), { onProgress })).rejects.toThrow(/changed during the sweep/);
  expect(readdirSync(folder).filter((name) => name.startsWith("out"))).toEqual([]);
});
