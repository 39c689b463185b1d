// Names that the manual gives in prose and tables, which no sample runs.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as bellman from "@mdpkit/bellman";
import * as chains from "@mdpkit/chains";
import { flagName } from "@mdpkit/core";
import * as library from "mdpkit";
import { expect, onTestFinished, test } from "vitest";
import { listPages, readPage, root, tokensOf } from "../src/pages.js";
import { Scratch } from "../src/scratch.js";

const spansIn = (page) => tokensOf(readPage(page)).flatMap((token) => (token.type === "codespan" ? [token.text] : []));
const matchesIn = (pages, pattern) => pages.flatMap(spansIn).flatMap((span) => span.match(pattern) ?? []);
const pluginsOf = (kind) => library.standardPlugins().filter((plugin) => plugin.kind === kind);

function expectAmong(names, known) {
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !known.includes(name))).toEqual([]);
}

test("the book's table names only exports, and every solver", () => {
  const names = spansIn("docs/book.md").filter((name) => name !== "mdpkit");
  expectAmong(names, Object.keys(library));
  const factories = pluginsOf("solver").map(({ name }) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  expectAmong(factories, names);
});

test("the models' pages name every model, and only functions that exist", () => {
  const pages = listPages().filter((page) => page.startsWith(join("docs", "models")));
  const models = pluginsOf("model").map(({ name }) => name);
  expectAmong(
    models,
    pages.flatMap((page) => readPage(page).match(/(?<=`|mdpkit model )[a-z-]+/g)),
  );
  expectAmong(matchesIn(pages, /^solve[A-Z]\w*/), Object.keys(library));
});

test("the building blocks are exported", () => {
  const functions = matchesIn(["docs/building-blocks.md"], /\w+(?=\()/).filter((name) => name !== "keep");
  expectAmong(functions, Object.keys({ ...bellman, ...chains }));
});

test("every flag belongs to a command or a model", async () => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  const commands = (await scratch.runCommand("mdpkit --help")).match(/(?<=^ {2})[a-z-]+(?= \[options\])/gm);
  const helps = [...commands, "model inventory"].map((command) => `mdpkit ${command} --help`);
  const common = (await scratch.runCommand(helps.join(" && "))).match(/(?<=--)[a-z-]+/g);
  const parameters = pluginsOf("model").flatMap((model) => Object.keys(model.parameters).map(flagName));
  // The benchmark has flags of its own.
  const pages = listPages().filter((page) => page.startsWith("docs") && !page.endsWith("performance.md"));
  const flags = matchesIn(pages, /^(?!npm ).*/).flatMap(
    (span) => span.match(/(?<=--(no-)?)(?!no-)[a-z][a-z-]*/g) ?? [],
  );
  expectAmong(flags, [...common, ...parameters]);
});

test("the licences name every library that users get", () => {
  const folders = [...readdirSync(join(root, "packages")).map((name) => `packages/${name}`), "apps/cli", "apps/demo"];
  const manifests = folders.map((folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8")));
  const names = manifests.flatMap(({ dependencies }) => Object.keys(dependencies ?? {}));
  const libraries = names.filter((name) => !name.startsWith("@mdpkit/"));
  expectAmong(libraries, spansIn("docs/licences.md"));
});
