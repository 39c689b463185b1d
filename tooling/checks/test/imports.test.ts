import { expect, test } from "vitest";
import { importFaults } from "../imports.mjs";

/** A package that declares exactly what its one file imports. */
function importing(name, ...specifiers) {
  const dependencies = Object.fromEntries(specifiers.map((specifier) => [specifier, "*"]));
  const files = { "src/index.ts": specifiers.map((specifier) => `import "${specifier}";`).join("\n") };
  return { name, manifest: { dependencies }, files };
}

test.each([
  ["solver-adaptive", "@mdpkit/bellman"],
  ["solver-linear-programming", "glpk.js"],
  ["model-queue-control", "@mdpkit/continuous-time"],
  ["standard", "@mdpkit/solver-adaptive"],
])("%s may import %s", (name, specifier) => {
  expect(importFaults(importing(name, specifier))).toEqual([]);
});

test.each([
  ["core", "zod", "no dependencies"],
  ["kernel", "@mdpkit/chains", "not in a layer above"],
  ["solver-adaptive", "@mdpkit/solver-evaluation", "not in a layer above"],
  ["model-inventory", "@mdpkit/solver-adaptive", "through the registry"],
  ["analysis", "glpk.js", "only solver-linear-programming"],
  ["formats", "@mdpkit/testing", "not in a layer above"],
  ["formats", "mdpkit", "the bundle"],
  ["stranger", "zod", "in no layer"],
])("%s may not import %s", (name, specifier, reason) => {
  expect(importFaults(importing(name, specifier))).toEqual([expect.stringContaining(reason)]);
});

test("the manifest and the imports must agree, and no path leaves the package", () => {
  const files = { "src/index.ts": 'export * from "../../core/src/text.js"; await import("csv-parse/sync");' };
  expect(importFaults({ name: "formats", manifest: { dependencies: { zod: "*" } }, files })).toEqual([
    expect.stringContaining("outside its package"),
    expect.stringContaining("csv-parse, which package.json does not declare"),
    "Nothing imports zod.",
  ]);
});

test("Node's modules are a fault only where the browser's entry point reaches them", () => {
  const faultsWith = (index) =>
    importFaults({
      name: "formats",
      manifest: {},
      files: { "src/index.ts": index, "src/a/b.ts": 'import "../node.js";', "src/node.ts": 'import "node:fs";' },
    });
  expect(faultsWith('export type { T } from "./a/b.js";')).toEqual([]);
  expect(faultsWith('export const load = () => import("./a/b.js");')).toEqual([
    expect.stringContaining("src/node.ts imports node:fs"),
  ]);
});

test("a stylesheet's fonts count as imports, and its own pictures do not", () => {
  const files = { "src/page.css": 'a { src: url("@fonts/serif/a.woff2"), url("./b.svg"), url("data:,"); }' };
  expect(importFaults({ name: "demo", manifest: { dependencies: { "@fonts/serif": "*" } }, files })).toEqual([]);
});
