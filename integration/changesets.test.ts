import { cpSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { manifestOf, packagesIn, root } from "../tooling/layout.mjs";
import { createProject, quoted } from "./project.js";

const project = createProject();

test("a changeset gives every published package one new version, and the root a changelog", async () => {
  const folders = [root, ...packagesIn("packages", "apps", "examples", "tooling")].map((folder) =>
    relative(root, folder),
  );
  const files = [
    ...folders.map((folder) => join(folder, "package.json")),
    "CHANGELOG.md",
    "pnpm-workspace.yaml",
    ".changeset/config.json",
  ];
  for (const file of files) cpSync(join(root, file), project.path(file));
  project.write(".changeset/mend.md", '---\n"@mdpkit/core": patch\n---\n\nMend a message.\n');
  await project.run(`node ${quoted(join(root, "tooling/version.mjs"))}`);

  const next = manifestOf(root).version.replace(/\d+$/, (patch) => Number(patch) + 1);
  const published = folders.map((folder) => manifestOf(project.path(folder))).filter((manifest) => !manifest.private);
  expect(new Set(published.map(({ version }) => version))).toEqual(new Set([next]));
  for (const folder of [".", "packages/core"]) {
    expect(readFileSync(project.path(folder, "CHANGELOG.md"), "utf8")).toMatch(
      new RegExp(`## ${next}.*Mend a message`, "s"),
    );
  }
});
