// Only the packages that one program needs.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { manifestOf, root } from "../tooling/layout.mjs";
import { runInBrowser } from "./browser.js";
import { createProject, quoted, tarballOf } from "./project.js";

/** With four candidates, pass over one, and get the best with probability 11/24 (4.6.4). */
const SECRETARY = { objective: expect.closeTo(11 / 24, 9), passOver: 1 };

const project = createProject();

beforeAll(async () => {
  const folders = new Set(["core", "solver-backward-induction", "model-optimal-stopping"]);
  for (const folder of folders) {
    const names = Object.keys(manifestOf(join(root, "packages", folder)).dependencies ?? {});
    for (const name of names.filter((name) => name.startsWith("@mdpkit/"))) folders.add(name.split("/")[1]);
  }
  await project.run(`npm install ${[...folders].map((folder) => quoted(tarballOf(`packages/${folder}`))).join(" ")}`);
});

test("they bring nothing heavy: no glpk.js, no BullMQ and no other solver", () => {
  const ours = ["bellman", "chains", "core", "kernel", "model-optimal-stopping", "solver-backward-induction"];
  expect(project.installed().sort()).toEqual([...ours.map((name) => `@mdpkit/${name}`), "fraction.js"]);
});

test("they compile and solve in Node", async () => {
  expect(await project.json(`node ${await project.compile("few-packages.ts")}`)).toEqual(SECRETARY);
});

test("they solve in a browser, through Vite", async () => {
  project.add("few-packages.ts");
  expect(await runInBrowser(project, "few-packages.ts")).toEqual(SECRETARY);
});
