import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, mdpkit, resultOf } from "./helpers.js";

test("it writes a package, named after its folder, on the tarballs given", async () => {
  const path = folderWith({ "tarballs/.keep": "" });
  const flags = ["--kind", "model", "--packages", path("tarballs")];
  const { plugin, files } = await resultOf(["new-plugin", path("new/mdpkit-plugin-fleet"), ...flags]);
  expect(plugin).toBe("fleet");
  expect(files.filter((file) => !existsSync(file))).toEqual([]);
  const { devDependencies } = JSON.parse(readFileSync(path("new/mdpkit-plugin-fleet/package.json"), "utf8"));
  expect(devDependencies["@mdpkit/core"]).toContain(`file:${path("tarballs")}/mdpkit-core-`);
});

test.each([
  ["taken", "", "is in use"],
  ["taken/notes", "", "is in use"],
  ["taken/notes/below", "", "cannot be made"],
  ["adaptive", "", "already a solver"],
  ["MySolver", "", "lower case"],
  ["fine", "--kind gadget", "solver, reduction, model, format"],
  ["fine", "--packages nowhere", "npm run pack"],
])("%s %s is refused, and nothing is written", async (folder, flags, reason) => {
  const path = folderWith({ "taken/notes": "mine" });
  const { status, stderr } = await mdpkit(["new-plugin", [path(folder)], flags || []]);
  expect([status, stderr.replaceAll("\n", " ")]).toEqual([2, expect.stringContaining(reason)]);
  expect(readdirSync(path("."), { recursive: true })).toHaveLength(2);
});
