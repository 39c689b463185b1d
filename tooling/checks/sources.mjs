// The checks that need no build. `npm run lint` runs them.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { manifestOf, packagesIn, root, sourcesIn } from "../layout.mjs";
import { importFaults } from "./imports.mjs";
import { manifestFaults } from "./manifest.mjs";

function readPackage(folder) {
  const sources = sourcesIn(join(folder, "src")).filter((path) => /\.(tsx?|css)$/.test(path));
  const entry = (path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "utf8")];
  return {
    name: basename(folder),
    manifest: manifestOf(folder),
    files: Object.fromEntries(sources.map(entry)),
    names: [folder, join(folder, "src")].flatMap((path) => readdirSync(path)),
  };
}

for (const folder of packagesIn("packages", "apps")) {
  const found = readPackage(folder);
  for (const fault of [...importFaults(found), ...manifestFaults(found, manifestOf(root))]) {
    console.error(`${relative(root, folder)}: ${fault}`);
    process.exitCode = 1;
  }
}
