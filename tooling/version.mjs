// Runs `changeset version` in the current folder, and then does the same for the root package, which changesets does
// not see. Listing the root in the workspace would show it, but turbo would then run the root's build within itself.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { manifestOf } from "./layout.mjs";

const read = (path) => readFileSync(path, "utf8");
const summaries = readdirSync(".changeset")
  .filter((name) => name.endsWith(".md") && name !== "README.md")
  .map((name) =>
    read(`.changeset/${name}`)
      .replace(/^\s*---.*?---/s, "")
      .trim(),
  )
  .filter(Boolean);

const changesets = fileURLToPath(new URL("../node_modules/@changesets/cli/bin.js", import.meta.url));
execFileSync(process.execPath, [changesets, "version"], { stdio: "inherit" });

const [manifest, { version }] = [".", "packages/standard"].map(manifestOf);
if (version !== manifest.version) {
  writeFileSync("package.json", `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);
  const entries = summaries.map((summary) => `- ${summary.replaceAll("\n", "\n  ")}`).join("\n");
  writeFileSync(
    "CHANGELOG.md",
    read("CHANGELOG.md").replace(/^## /m, () => `## ${version}\n\n${entries}\n\n## `),
  );
}
