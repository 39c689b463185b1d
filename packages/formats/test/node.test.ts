import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { readModel } from "@mdpkit/formats";
import { fileSource, moduleFormat, stdinSource, writeFiles } from "@mdpkit/formats/node";
import { expect, onTestFinished, test } from "vitest";
import { choicesOf, formats } from "./helpers.js";
import { SPECIMENS, TWO_STATES } from "./specimens.js";

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "mdpkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return (name = "") => join(folder, name);
}

test("no input is written over, by any name, nor a file that was found beside it", async () => {
  const at = folderWith({ "m.tra": SPECIMENS["m.tra"].text, ...SPECIMENS["m.tra"].siblings });
  const source = fileSource(at("m.tra"));
  expect(choicesOf((await readModel(source, formats)).model)).toEqual(TWO_STATES);
  symlinkSync(at("m.tra"), at("link.csv"));
  for (const name of ["m.tra", "link.csv", "m.lab"]) {
    const files = [at("new.csv"), at(name)].map((path) => ({ name: path, text: "x" }));
    await expect(writeFiles(files, { inputs: [source] })).rejects.toThrow(/is an input/);
  }
  expect(existsSync(at("new.csv"))).toBe(false);
});

test("output is whole or absent", async () => {
  const at = folderWith({ "old.csv": "old" });
  function* failing() {
    yield "x".repeat(100_000);
    throw new Error("halfway");
  }
  await expect(
    writeFiles([
      { name: at("old.csv"), text: "new" },
      { name: at("b.csv"), text: failing() },
    ]),
  ).rejects.toThrow("halfway");
  expect([readdirSync(at()), readFileSync(at("old.csv"), "utf8")]).toEqual([["old.csv"], "old"]);
  await writeFiles([{ name: at("old.csv"), text: ["n", "ew"] }]);
  expect(readFileSync(at("old.csv"), "utf8")).toBe("new");
  await expect(writeFiles([{ name: at("none/a.csv"), text: "" }])).rejects.toThrow(/folder does not exist/);
});

test("a stream is read though it can be read only once, and a missing file is named", async () => {
  const stream = Readable.from(SPECIMENS["m.csv"].text.split(/(?<=,)/).map((piece) => Buffer.from(piece)));
  expect(choicesOf((await readModel(stdinSource(stream), formats)).model)).toEqual(TWO_STATES);
  await expect(readModel(fileSource(folderWith({})("no.csv")), formats)).rejects.toThrow(/no.csv.*no such file/);
});

test("only a file named .mjs is run", async () => {
  const code = `globalThis.runs = (globalThis.runs ?? 0) + 1;
    export default { problem: { horizon: 2 }, model: { states: [0], actions: () => ["a"], outcomes: () => [{ probability: 1, next: 0, reward: 3 }] } };`;
  const at = folderWith({
    "m.mjs": code,
    "m.js": code,
    "m.csv": code,
    "bad.mjs": "export default 1;",
    "throws.mjs": "throw new Error('oops');",
  });
  symlinkSync(at("m.js"), at("link.mjs"));
  const load = (name, format?) => readModel(fileSource(at(name)), [...formats, moduleFormat()], { format });
  for (const name of ["m.js", "m.csv", "link.mjs"]) {
    for (const format of [undefined, "module"])
      await expect(load(name, format)).rejects.toMatchObject({ code: "invalid-file" });
  }
  expect(globalThis.runs).toBeUndefined();
  const { model, problem } = await load("m.mjs");
  expect([model.rewards[0], problem, globalThis.runs]).toEqual([3, { horizon: 2 }, 1]);
  await expect(load("bad.mjs")).rejects.toThrow(/not a model/);
  await expect(load("throws.mjs")).rejects.toThrow(/throws.mjs.*oops/);
});
